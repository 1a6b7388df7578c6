-- Covariates, with the stock that each belongs to.
-- One row per name, stock, year, month and age.
select
    covariate.name,
    stock,                      -- name of the stock; null if the value is for all stocks
    species,
    year,
    nullif(month, 0) as month,  -- month; null for the whole year
    nullif(age, '') as age,     -- the age it predicts; null for any
    value,
    known_year
from covariate
left join named_stock using (stock_id)
