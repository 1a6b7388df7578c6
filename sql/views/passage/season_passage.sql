-- Each escapement site's season, with the part that was not seen. The interval is that of the
-- filled gaps alone, taken as independent: estimates and lumps that were loaded state no error.
-- One row per site, species and year.
with counts as (
    select fishery, site, species, year, recorded as fish, recorded_estimated as estimated
    from adjusted_site_count
    where kind = 'escapement'
    union all
    select
        fishery, site, species, year(first_date + days_to_reference - season_offset), fish, 0
    from lump_count
    join named_site using (site_id)
    where kind = 'escapement'
),
seasons as (
    select fishery, site, species, year, sum(fish) as fish, sum(estimated) as estimated
    from counts
    group by fishery, site, species, year
),
gaps as (
    select
        fishery, site, species, year, sum(days)::bigint as days, sum(fish) as filled,
        sqrt(sum((fish - lower) ^ 2)) as below, sqrt(sum((upper - fish) ^ 2)) as above
    from filled_gap
    group by fishery, site, species, year
)
select
    fishery,
    site,
    species,
    year,
    fish,                              -- the site's whole passage, with estimates and lumps (fish)
    fish - below as lower,             -- lower end of its 80% interval; null if not filled (fish)
    fish + above as upper,             -- upper end of its 80% interval; null if not filled (fish)
    coalesce(days, 0) as filled_days,  -- days that `weirhouse fill` estimated (days)
    coalesce(filled, 0) as filled,     -- the passage on those days (fish)
    estimated,                         -- that, and what was loaded as estimated (fish)
    estimated / nullif(fish, 0) as estimated_share  -- estimated over the whole passage (0 to 1)
from seasons
left join gaps using (fishery, site, species, year)
