-- The periods by which a site's samples are weighted. A season with no counts is one period.
-- One row per site, species, year and period.
with days as (
    select fishery, site, species, year, date, aged, 0 as fish from asl_sample
    union all
    select fishery, site, species, year, date, 0, fish from asl_day
),
ends as (
    select fishery, site, species, year, list(last_date) as ends
    from asl_period_end
    group by fishery, site, species, year
),
cut as (
    select
        fishery, site, species, year,
        1 + len(list_filter(coalesce(ends, []), lambda last: last < date)) as number,
        min(date) as first_date, max(date) as last_date, sum(aged) as aged, sum(fish) as fish,
        sum(sum(fish)) over (partition by fishery, site, species, year) > 0 as is_counted
    from days
    left join ends using (fishery, site, species, year)
    group by fishery, site, species, year, number
)
select
    fishery,
    site,
    species,
    year,
    case when is_counted then number else 1 end as period,  -- its number, from 1
    min(first_date) as first_date,        -- its first date with a count or a sample, at the site
    max(last_date) as last_date,          -- its last such date
    sum(aged)::bigint as aged,            -- how many were aged in it (fish)
    sum(fish) filter (is_counted) as fish -- its passage or catch; null with no counts (fish)
from cut
where aged > 0
group by fishery, site, species, year, period
