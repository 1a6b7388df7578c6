-- The samples behind a site's age, sex and length table. Undated ones are left out where the season
-- has dated ones, and so are ocean ages alone where most of its fish have a fuller age.
-- One row per sample.
with tallies as (
    select sample_id, sum(fish) as fish,
        sum(case when age like 'x.%' then fish else 0 end) as partly
    from sampled_fish
    where age <> ''
    group by sample_id
),
usable as (
    select
        sample_id, fishery, site, species, year, recorded_date as date,
        2 * sum(partly) over season >= sum(fish) over season as has_ocean_ages,
        case when has_ocean_ages then fish else fish - partly end::bigint as aged
    from tallies
    join season_sample using (sample_id)
    window season as (partition by fishery, site, species, year)
)
select
    sample_id,
    fishery,
    site,
    species,
    year,            -- the season
    date,            -- date at the site; null if no sample of the season has one
    has_ocean_ages,  -- whether fish with only an ocean age are used
    aged             -- how many of its fish are used (fish)
from usable
where aged > 0
qualify date is not null or count(date) over (partition by fishery, site, species, year) = 0
