-- Eggs carried by the females of each age. A stock whose fecundity was loaded only by age uses each
-- age's own; once it has a row with no age, the mean for all ages applies to every female.
-- One row per stock, brood year and age.
select
    spawned.stock,
    spawned.species,
    spawned.brood_year,
    spawned.age,
    spawned.females,
    coalesce(own.eggs, pooled.eggs) as fecundity,               -- eggs per female
    spawned.females * coalesce(own.eggs, pooled.eggs) as eggs   -- potential deposition (eggs)
from female_spawners as spawned
join mean_fecundity as pooled on pooled.stock_id = spawned.stock_id and pooled.age is null
left join mean_fecundity as own
    on own.stock_id = spawned.stock_id
    and own.age = spawned.age
    and not pooled.has_unaged_sample
