-- Each plan's newest forecasts whose data have changed since. Data of the forecast year and later
-- do not count: the forecast could not have used them. Nor does a season that is over, which is one
-- with a run on record for that year or a later one.
-- Severity: warning
with seasons as (
    select fishery, species, max(return_year) as last_over
    from (
        select fishery, species, return_year from annual_run
        union all
        select fishery, species, return_year from reported_run join named_stock using (stock_id)
    )
    group by fishery, species
),
newest as (
    select distinct run_id, plan, stock, species, return_year
    from latest_forecast
    left join stock_tree using (stock, species)
    left join seasons using (fishery, species)
    where kind = 'forecast' and return_year > coalesce(last_over, 0)
),
present as (
    select run_id, newest.stock, newest.species, source, known_year, digest
    from newest
    join input_digest as input using (stock, species)
    where known_year < return_year
    union all
    select distinct run_id, null, null, source, known_year, digest
    from newest
    join input_digest as input on input.stock is null and known_year < return_year
),
used as (
    select run_id, stock, species, source, known_year, digest
    from forecast_input
    semi join newest using (run_id, stock, species)
    union all
    select run_id, null, null, source, known_year, digest
    from forecast_input
    semi join newest using (run_id)
    where stock is null
),
changed as (
    (from used except from present) union (from present except from used)
),
by_source as (
    select
        run_id,
        stock,
        species,
        concat(source, ' of ', min(known_year), '-' || nullif(max(known_year), min(known_year)))
            as data
    from changed
    group by run_id, stock, species, source
)
select
    coalesce(stock || ' ' || species, 'all stocks') as subject,
    last_year as year,
    format(
        'changed since run {} ({}): {}; forecast again',
        run_id, plan, string_agg(data, ', ' order by data)
    ) as problem
from by_source
join forecast_run using (run_id)
group by run_id, plan, stock, species, last_year
order by subject, year, run_id
