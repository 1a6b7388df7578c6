-- Forecasts as they were issued: those loaded, and the answers of runs marked as issued. Where only
-- ages were loaded, their sum is the total.
-- One row per stock, return year, issuer and age.
with given as (
    select stock_id, return_year, issuer, age, fish, lower, upper from issued_forecast
    union all
    select stock_id, return_year, issuer, '', sum(fish), null, null
    from issued_forecast
    group by stock_id, return_year, issuer
    having bool_and(age <> '')
    union all
    select stock_id, return_year, issuer, coalesce(age, ''), point, lower, upper
    from standing_issue
    join forecast_row using (run_id, species, return_year)
    join named_stock using (stock, species, fishery)
    anti join issued_forecast using (stock_id, return_year, issuer)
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
join named_stock using (stock_id)
