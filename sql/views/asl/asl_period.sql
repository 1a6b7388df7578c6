-- The periods by which a site's samples are weighted.
-- One row per site, species, year and period.
with days as (
    select fishery, site, species, year, date, n, null::double as fish from asl_fish
    union all
    select fishery, site, species, year, date, 0, fish from asl_day
),
numbered as (
    select
        fishery, site, species, year, date, n, fish,
        1 + len(list_filter(coalesce(ends, []), lambda last: last < date)) as period
    from days
    left join (
        select fishery, site, species, year, list(last_date) as ends
        from asl_period_end
        group by fishery, site, species, year
    ) using (fishery, site, species, year)
)
select
    fishery,
    site,
    species,
    year,
    period,                   -- its number, from 1
    min(date) as first_date,  -- its first date with a count or a sample, at the site
    max(date) as last_date,   -- its last such date
    sum(n)::bigint as aged,   -- how many were aged in it (fish)
    if(sum(sum(fish)) over (partition by fishery, site, species, year) > 0, coalesce(sum(fish), 0), null)
        as fish               -- its passage or catch; null if the site counted none that season (fish)
from numbered
group by fishery, site, species, year, period
qualify aged > 0
