-- How the hindcasts inside a forecast run fared, for each whole run that it forecast.
with errors as materialized (
    select stock, species, return_year, source, method, point, actual, log_error, is_inside
    from hindcast_error
    where run_id = $run_id and age is null and actual is not null and source in ('answer', 'naive')
),
answers as (
    select
        stock,
        species,
        count(*) as years,
        min(return_year) as first_year,
        max(return_year) as last_year,
        count(*) filter (point > actual) as too_high,
        count(*) filter (point < actual) as too_low,
        exp(avg(log_error)) as ratio,
        count(is_inside) as intervals,
        count(*) filter (not is_inside) as misses,
        count(*) filter (not is_inside and actual < point) as misses_below
    from errors
    where source = 'answer'
    group by stock, species
),
rivals as (
    select
        stock,
        species,
        naive.method as rival,
        count(*) as rival_years,
        count(*) filter (abs(naive.log_error) < abs(answer.log_error)) as rival_wins,
        avg(abs(naive.log_error)) as rival_error,
        avg(abs(answer.log_error)) as own_error
    from errors as answer
    join errors as naive using (stock, species, return_year)
    where answer.source = 'answer' and naive.source = 'naive'
    group by stock, species, naive.method
    qualify row_number() over (
        partition by stock, species order by rival_error - own_error, rival
    ) = 1
)
select answers.*, rivals.* exclude (stock, species)
from answers
left join rivals using (stock, species)
semi join (
    select stock, species
    from forecast_row
    where run_id = $run_id and kind = 'forecast' and is_final and age is null
) using (stock, species)
order by species, stock
