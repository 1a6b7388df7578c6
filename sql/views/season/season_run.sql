-- Each season's catch and escapement, from daily counts and lumps together.
-- One row per fishery, species and year.
with periods as (
    select fishery, species, year, kind, date as first_date, date as last_date, fish, 0 as lumped
    from adjusted_site_count
    union all
    select fishery, species, year, kind, first_date, last_date, fish, fish from adjusted_lump
)
select
    fishery,
    species,
    year,
    min(first_date) as first_date,                         -- first reference date with a count
    max(last_date) as last_date,                           -- last reference date with a count
    sum(fish) filter (kind = 'catch') as catch,            -- fish harvested (fish)
    sum(fish) filter (kind = 'escapement') as escapement,  -- fish that passed upriver (fish)
    sum(fish) as run,                                      -- catch plus escapement (fish)
    sum(lumped) as lumped                                  -- how much of the run has no day (fish)
from periods
where kind <> 'other'
group by fishery, species, year
