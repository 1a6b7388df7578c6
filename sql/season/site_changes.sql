-- Sites that counted by day $day in only one of two seasons, this one and the last before it, and
-- that held over a tenth of that season's fish to the day.
with counts as (
    select fishery, species, site, kind, year, recorded_date, fish from adjusted_site_count
    where known_date <= $until
    union all
    select fishery, species, site, kind, year, recorded_date, fish from adjusted_lump
),
by_site as (
    select year, site, sum(fish) as fish
    from counts
    where fishery = $fishery and species = $species and kind <> 'other'
        and year <= $year and recorded_date - make_date(year, 1, 1) < $day
    group by year, site
    qualify dense_rank() over (order by year desc) <= 2
)
select
    site,
    year = $year as is_new,
    min(year) over () as last_year,
    fish / nullif(sum(fish) over (partition by year), 0) as share
from by_site
qualify count(*) over (partition by site) = 1 and share > 0.1
    and last_year < $year and max(year) over () = $year
order by site
