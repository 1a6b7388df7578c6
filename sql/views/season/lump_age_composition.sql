-- Lumps by age. A lump has no days to weight by, so it takes the pooled samples of its period or,
-- if there are none, those of the nearest sampling date.
-- One row per lump and age.
with nearest as (
    select fishery, species, year, site, first_date, lump.fish as lumped, age, sampled.fish, aged
    from adjusted_lump as lump
    join smoothed_age_composition as sampled using (fishery, species, year)
    where kind <> 'other'
    qualify rank() over (
        partition by fishery, species, site, first_date
        order by greatest(first_date - date, date - last_date, 0)
    ) = 1
)
select
    fishery,
    species,
    year,
    site,
    first_date,
    age,
    sum(fish) / sum(aged) as proportion,    -- the age's part of the lump (0 to 1)
    lumped * sum(fish) / sum(aged) as fish  -- the lump's fish at this age (fish)
from nearest
group by fishery, species, year, site, first_date, lumped, age
