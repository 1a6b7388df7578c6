-- Forecasts as they were issued: those loaded, and the answers of runs marked as issued. Where only
-- ages were loaded, their sum is the total.
-- One row per stock or group, return year, issuer and age.
with loaded as (
    select stock, species, return_year, issuer, age, fish, lower, upper
    from issued_forecast
    join named_stock using (stock_id)
),
given as (
    select * from loaded
    union all
    select stock, species, return_year, issuer, '', sum(fish), null, null
    from loaded
    group by stock, species, return_year, issuer
    having bool_and(age <> '')
    union all
    select stock, species, return_year, issuer, coalesce(age, ''), point, lower, upper
    from standing_issue
    join forecast_row using (run_id, species, return_year)
    join stock_tree using (stock, species, fishery)
    anti join loaded using (stock, species, return_year, issuer)
    where kind = 'forecast' and is_final
)
select
    stock,
    species,
    return_year,
    issuer,
    nullif(age, '') as age,        -- age class; null for the total
    fish,
    lower,
    upper,
    return_year - 1 as known_year  -- year in which the row became known
from given
