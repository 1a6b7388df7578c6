-- Last year's forecast beside its run. Of several issuers it is the one that issued from this
-- warehouse, else the plan's agency, else the one with the most stocks and years. With none, it is
-- this run's hindcast, and `issuer` is null.
with issued as materialized (
    select stock, return_year, issuer, fish as point, lower, upper, is_top
    from issued_with_groups
    join this_stock using (stock, species)
    where age is null and return_year < (select year from this_run)
),
chosen as (
    select issuer, year - 1 as return_year
    from issued
    cross join this_run
    group by issuer, agency, year
    having bool_or(return_year = year - 1)
    order by
        issuer in (select issuer from standing_issue semi join this_run using (fishery, species)) desc,
        issuer is not distinct from agency desc,
        count(*) filter (return_year = year - 1) desc,
        count(*) desc,
        issuer desc
    limit 1
),
forecasts as (
    select stock, return_year, issuer, point, lower, upper
    from issued
    join chosen using (issuer, return_year)
    union all
    select stock, return_year, null, point, lower, upper
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'hindcast' and return_year = year - 1 and is_final and age is null
        and not exists (from chosen)
)
select
    stock,
    is_top,
    issuer,
    point,
    lower,
    upper,
    run,
    round(run) / nullif(round(point), 0) - 1 as against_forecast,
    case
        when run < round(lower) then 'below'
        when run > round(upper) then 'above'
        when run <= round(upper) then 'within'
    end as run_vs_range
from forecasts
join this_stock using (stock)
left join this_past using (stock, return_year)
order by position
