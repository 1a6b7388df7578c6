-- Spawners that were female, by age.
-- One row per stock, brood year and age.
select
    stock,
    species,
    brood_year,
    nullif(age, '') as age,                         -- age class of the females; null for all
    spawners * female_share * age_share as females, -- females that spawned (fish)
    is_estimate,
    stock_id
from sampled_female_share
join spawning_escapement using (stock_id, brood_year)
