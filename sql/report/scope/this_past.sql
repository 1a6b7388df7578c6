-- The runs before a report's year, or those that were kept when it was issued. A stock with several
-- reported series and no returns takes the first by name, as its record of issued forecasts does.
-- A group is compared with the past runs of the stocks that it still has.
create or replace temp table this_past as
with loaded as materialized (
    select stock, return_year, actual as run
    from actual_return
    join this_stock using (stock, species)
    where age is null and return_year < (select year from this_run)
),
remaining as (
    select group_member.stock, member, count(*) over (partition by group_member.stock) as kept, members
    from group_member
    semi join this_stock using (stock, species)
    where member not in (
        select stock from run_stock join this_run using (run_id, species) where is_left_out
    )
    qualify kept < members
),
actual as (
    from loaded anti join remaining using (stock)
    union all
    select remaining.stock, return_year, sum(run)
    from remaining
    join loaded on loaded.stock = member
    group by remaining.stock, return_year, kept
    having count(*) = kept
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
