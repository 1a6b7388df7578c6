-- Each season's fish as recorded by each day of its year, at one $site, one $kind of site, or all.
-- Nothing after $until is read. A lump is spread evenly, and the total is not known within it.
with counts as (
    select fishery, species, site, kind, year, recorded_date, known_date, 1 as days, fish
    from adjusted_site_count
    union all
    select
        fishery, species, site, kind, year, recorded_date, recorded_date,
        last_date - first_date + 1, fish
    from adjusted_lump
),
spread as (
    select year, recorded_date, unnest(range(days))::integer as days_before, fish / days as fish
    from counts
    where fishery = $fishery and species = $species and kind <> 'other' and known_date <= $until
        and ($site is null or site = $site) and ($kind is null or kind = $kind)
)
select
    year,
    recorded_date - days_before - make_date(year, 1, 1) + 1 as day,
    sum(sum(fish)) over (partition by year order by day) as counted,
    max(days_before) = 0 as is_known
from spread
group by year, day
order by year, day
