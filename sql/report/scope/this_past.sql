-- The runs before a report's year, or those that were kept when it was issued. A stock with several
-- reported series and no returns takes the first by name, as its record of issued forecasts does.
create or replace temp table this_past as
with actual as materialized (
    select stock, return_year, actual as run
    from actual_return
    join this_stock using (stock, species)
    where age is null and return_year < (select year from this_run)
),
present as (
    select stock, return_year, run, null as series from actual
    union all
    select stock, return_year, fish, series
    from reported_run
    join named_stock using (stock_id)
    join this_stock using (stock, species)
    where stock not in (select stock from actual) and return_year < (select year from this_run)
    qualify series = min(series) over (partition by stock)
)
select stock, return_year, run, series from present where $kept::json is null
union all
select
    value ->> 'stock',
    (value ->> 'return_year')::integer,
    (value ->> 'run')::double,
    value ->> 'series'
from json_each($kept::json)
