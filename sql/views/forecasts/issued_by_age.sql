-- Forecasts issued outside the warehouse. Where only ages were given, their sum is the total.
-- One row per stock, return year, issuer and age.
with given as (
    select stock_id, return_year, issuer, age, fish, lower, upper from issued_forecast
    union all
    select stock_id, return_year, issuer, '', sum(fish), null, null
    from issued_forecast
    group by stock_id, return_year, issuer
    having bool_and(age <> '')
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
