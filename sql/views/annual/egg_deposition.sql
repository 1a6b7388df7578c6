-- Eggs carried by each brood's mothers.
-- One row per stock and brood year.
select
    stock,
    species,
    brood_year,
    sum(females) as females,  -- females that spawned (fish)
    sum(eggs) as eggs,        -- potential deposition (eggs)
    brood_year as known_year  -- year in which the row became known
from egg_deposition_by_age
group by stock, species, brood_year
