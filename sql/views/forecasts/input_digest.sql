-- Checksums of the data that forecasts read. Each run keeps a copy in forecast_input.
-- One row per source, stock and year in which the data became known.
with inputs as (
    select 'returns' as source, stock, species, known_year, age as item, fish as value
    from return_by_age
    union all
    select 'spawners', stock, species, known_year, null, spawners from spawning_escapement
    union all
    select 'issued forecasts', stock, species, known_year, concat(issuer, ' ', age), fish
    from issued_by_age
    union all
    select 'covariates', stock, species, known_year, concat_ws(' ', name, year, month, age), value
    from covariate_value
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
