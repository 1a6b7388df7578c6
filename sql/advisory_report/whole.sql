-- One row: the run and harvest of all that was forecast, which is the total if there is one.
with tops as (
    select stock, point, lower, upper
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    where kind = 'forecast' and return_year = year and is_final and age is null and is_top
)
select
    case when count(*) = 1 then min(stock) end as stock,
    sum(tops.point) as point,
    case when count(*) = 1 then min(lower) end as lower,
    case when count(*) = 1 then min(upper) end as upper,
    sum(harvest) as harvest,
    case when count(harvest) = 1 then min(harvest_lower) end as harvest_lower,
    case when count(harvest) = 1 then min(harvest_upper) end as harvest_upper
from tops
left join (from harvest_range semi join this_run using (run_id, species)) using (stock)
