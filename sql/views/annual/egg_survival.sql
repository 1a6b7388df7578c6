-- The part of each brood's eggs that came back as adults of each age.
-- One row per stock, brood year and age.
select
    stock,
    species,
    brood_year,
    age,
    return_year,
    eggs,
    fish,
    100 * fish / nullif(eggs, 0) as survival_percent,  -- adults per hundred eggs (%)
    return_year as known_year                          -- year in which the row became known
from return_by_age
join egg_deposition using (stock, species, brood_year)
