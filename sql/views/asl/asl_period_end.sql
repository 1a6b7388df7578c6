-- Where a site's season is cut into periods. A period ends once it has 40 aged fish and a week has
-- passed since the last ended, so long as 40 are left. The cut is halfway to the next sample.
-- One row per site, species, year and last date.
with recursive daily as (
    select fishery, site, species, year, date, sum(aged) as n
    from asl_sample
    group by fishery, site, species, year, date
),
running as (
    select
        fishery, site, species, year,
        date + ((lead(date) over (season order by date) - date) // 2)::integer as cut,
        sum(n) over (season order by date) as so_far,
        sum(n) over season as aged
    from daily
    window season as (partition by fishery, site, species, year)
),
cuts as (
    select fishery, site, species, year, min(cut) as last_date, min(so_far) as taken
    from running
    where so_far between 40 and aged - 40
    group by fishery, site, species, year
    union all
    select fishery, site, species, year, min(cut), min(so_far)
    from cuts
    join running using (fishery, site, species, year)
    where so_far between taken + 40 and aged - 40 and cut >= last_date + 7
    group by fishery, site, species, year
)
select
    fishery,
    site,
    species,
    year,
    last_date  -- last date of a period, at the site
from cuts
