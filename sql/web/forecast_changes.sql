-- The data that a forecast used, or could have, and that have changed since.
with stocks as (
    select distinct stock, species, return_year from forecast_row where run_id = $run and kind = 'forecast'
),
used as (
    select source, stock, species, known_year, digest
    from forecast_input
    semi join stocks using (stock, species)
    where run_id = $run
),
present as (
    select source, stock, species, known_year, digest
    from input_digest
    join stocks using (stock, species)
    where known_year < return_year
)
select distinct source from ((from used except from present) union all (from present except from used))
