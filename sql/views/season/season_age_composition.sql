-- Each season's run by age: the sum of its days and its lumps.
-- One row per fishery, species, year and age.
with parts as (
    select fishery, species, year, age, fish, 0 as lumped from daily_age_composition
    union all
    select fishery, species, year, age, fish, fish from lump_age_composition
)
select
    fishery,
    species,
    year,
    age,
    sum(fish) / nullif(sum(sum(fish)) over (partition by fishery, species, year), 0)
        as proportion,     -- the age's part of the run (0 to 1)
    sum(fish) as fish,     -- the run at this age (fish)
    sum(lumped) as lumped  -- how much of that has no day (fish)
from parts
group by fishery, species, year, age
