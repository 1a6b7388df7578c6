-- The data that have changed since the forecast was made.
with used as (
    select source, stock, known_year, digest
    from forecast_input
    join this_run using (run_id)
    where stock is null or (stock, forecast_input.species) in (select (stock, species) from this_stock)
),
present as (
    select source, stock, known_year, digest
    from input_digest
    where known_year < (select year from this_run)
        and (stock is null or (stock, species) in (select (stock, species) from this_stock))
)
select distinct source
from ((from used except from present) union all (from present except from used))
order by source
