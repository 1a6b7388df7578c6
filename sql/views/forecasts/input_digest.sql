-- Checksums of the data that forecasts read. Each run keeps a copy in forecast_input.
-- One row per source, stock and year in which the data became known.
with others (source, stock_id, known_year, item, value) as (
    select 'issued forecasts', stock_id, return_year - 1, concat(issuer, ' ', age), fish
    from issued_forecast
    union all
    select 'reported runs', stock_id, return_year, series, fish from reported_run
    union all
    select 'smolts', stock_id, brood_year + freshwater_age + 1, brood_year::varchar, smolts
    from smolt_count
    union all
    select 'station catches', stock_id, year, concat(station, ' ', age), fish / effort
    from station_catch
    union all
    select 'female shares', stock_id, brood_year, age, female_share * age_share
    from sampled_female_share
    union all
    select 'fecundity', stock_id, year, concat(age, ' ', females), eggs from fecundity
),
inputs as (
    select 'returns' as source, stock, species, known_year, age as item, fish as value
    from return_by_age
    union all
    select 'spawners', stock, species, known_year, null, spawners from spawning_escapement
    union all
    select 'covariates', stock, species, known_year, concat_ws(' ', name, year, month, age), value
    from covariate_value
    union all
    select source, stock, species, known_year, item, value from others join named_stock using (stock_id)
)
select
    source,  -- the kind of data, such as returns
    stock,
    species,
    known_year,
    sum(value) as total,  -- sum of the values, in the source's own unit
    md5(string_agg(concat(item, '=', value::decimal(28, 6)), ',' order by item, value))
        as digest         -- checksum of the values
from inputs
group by source, stock, species, known_year
