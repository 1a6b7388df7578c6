-- Past forecasts of each total beside the runs: as issued, hindcast, and left out one at a time.
-- An issuer is shown if it has a record of three years; of many issuers, the one with the longest.
with issued as (
    select stock, species, return_year, issuer, point, actual
    from issued_outcome
    join this_run using (species)
    where return_year < year
    qualify row_number() over (partition by stock, issuer, return_year order by series) = 1
),
issuers as (
    select stock, issuer
    from issued
    group by stock, issuer
    having count(*) >= 3
    qualify count(*) over (partition by stock) <= 2
        or row_number() over (partition by stock order by count(*) desc, issuer desc) = 1
),
pairs as (
    select stock, 1 as place, 'issued' as kind, issuer as source, return_year, point, actual
    from issued
    join issuers using (stock, issuer)
    union all
    select stock, 2, kind, 'Hindcast', return_year, point, actual
    from forecast_outcome
    join this_run using (run_id, species)
    where kind = 'hindcast' and is_final and age is null
    union all
    select stock, 3, 'cross_validation', 'Leave-one-out', return_year, point, actual
    from forecast_row
    join this_run using (run_id, species)
    join (
        select run_id, stock, species, return_year, value as actual
        from forecast_statistic
        where statistic = 'held_out_run'
    ) using (run_id, stock, species, return_year)
    where kind = 'cross_validation'
)
select
    stock,
    kind,
    source,
    return_year,
    point,
    actual,
    100 * (point / nullif(actual, 0) - 1) as percent_error,
    case when point > 0 and actual > 0 then ln(point / actual) end as log_error,
    count(*) over record as years,
    avg(actual) over record as mean_actual,
    avg(abs(point / nullif(actual, 0) - 1)) over record as mean_error
from pairs
join this_stock using (stock)
where is_top
window record as (partition by stock, source)
order by position, place, source, return_year
