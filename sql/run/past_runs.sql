-- The runs before a leaflet's year. A stock with several reported series and no returns takes the
-- first series by name, as its record of issued forecasts does.
with actual as materialized (
    select stock, return_year, actual as run
    from actual_return
    join this_stock using (stock, species)
    where age is null and return_year < (select year from this_run)
)
select stock, return_year, run, null as series from actual
union all
select stock, return_year, fish, series
from reported_run
join named_stock using (stock_id)
join this_stock using (stock, species)
where stock not in (select stock from actual) and return_year < (select year from this_run)
qualify series = min(series) over (partition by stock)
