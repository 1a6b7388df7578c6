-- Smolts, with the year in which they left.
-- One row per stock, brood year and freshwater age.
select
    stock,
    species,
    brood_year,
    freshwater_age,
    brood_year + freshwater_age + 1 as outmigration_year,  -- year in which they went to sea
    smolts,
    brood_year + freshwater_age + 1 as known_year          -- year in which the row became known
from smolt_count
join named_stock using (stock_id)
