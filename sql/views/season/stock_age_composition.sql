-- The return by age of each stock, run and nursery lake, under each of the plan's methods. These
-- are the figures of the reconstruction: they do not follow later counts.
-- One row per fishery, species, year, method, level, name and age.
select
    fishery,
    species,
    year,
    method,
    is_used,
    level,
    name,
    nullif(age, '') as age,    -- age class; null if not aged, or its class is not known
    sum(fish) as fish,         -- the return; an uncapped remainder may be negative (fish)
    sum(uncapped) as uncapped, -- the return before any cap (fish)
    sum(fish) / nullif(sum(sum(fish)) over (partition by reconstruction_id, method, position), 0)
        as proportion,         -- the age's part of the return (0 to 1)
    position
from reconstruction_age
join reconstruction_group using (reconstruction_id, stock)
join latest_reconstruction using (reconstruction_id)
group by reconstruction_id, fishery, species, year, method, is_used, level, name, position, age
