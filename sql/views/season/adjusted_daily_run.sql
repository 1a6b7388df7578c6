-- Catch and escapement moved to the day those fish passed the reference point. A zero is a count of
-- none. Null means that no site of that kind has a count, and a day with no count at all has no
-- row. Fish with no day of their own are in adjusted_lump.
-- One row per fishery, species and reference date.
select
    fishery,
    species,
    date,
    sum(fish) filter (kind = 'catch') as catch,            -- fish harvested (fish)
    sum(fish) filter (kind = 'escapement') as escapement,  -- fish that passed upriver (fish)
    sum(fish) as run,                                      -- catch plus escapement (fish)
    sum(estimated) as estimated,  -- how much of the run was estimated, not seen (fish)
    count(*) as sites_counted,    -- how many sites have a count
    year,
    day
from adjusted_site_count
where kind <> 'other'
group by fishery, species, date, year, day
