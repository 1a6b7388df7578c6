-- Each stock's and group's forecast, and how it stands among past runs.
with answer as (
    select stock, method, point, lower, upper
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'forecast' and return_year = year and is_final and age is null
),
past as (
    select stock, return_year, run as actual, year from this_past cross join this_run
),
standing as (
    select
        stock,
        count(*) as past_years,
        min(return_year) as first_year,
        max(return_year) as last_year,
        1 + count(*) filter (actual > point) as rank,
        max(return_year) filter (actual > point) as last_larger,
        max(return_year) filter (actual < point) as last_smaller,
        median(actual) as median_run,
        count(*) filter (return_year >= year - 10) as recent_years,
        avg(actual) filter (return_year >= year - 10) as recent_mean,
        count(*) filter (return_year >= year - 10 and (year - return_year) % 2 = 0) as line_years,
        avg(actual) filter (return_year >= year - 10 and (year - return_year) % 2 = 0) as line_mean,
        avg(actual) filter (return_year >= year - 10 and (year - return_year) % 2 = 1) as other_mean
    from past
    left join answer using (stock)
    group by stock
)
select
    stock,
    parent,
    is_group,
    is_top,
    point is not null as has_forecast,
    method,
    point,
    lower,
    upper,
    coalesce(past_years, 0) as past_years,
    standing.* exclude (stock, past_years),
    point / nullif(recent_mean, 0) - 1 as against_recent,
    abs(point / nullif(recent_mean, 0) - 1) as gap_to_recent,
    point / nullif(sum(point) filter (not is_group) over (), 0) as share
from this_stock
left join answer using (stock)
left join standing using (stock)
order by position
