-- Each site's fish this season, as recorded by $until, and how many of its days have no count: of
-- the last $recent, and in all.
with counts as (
    select fishery, species, site, kind, year, recorded_date, known_date, 1 as days, fish,
        is_filled
    from adjusted_site_count
    union all
    select
        fishery, species, site, kind, year, recorded_date, recorded_date,
        last_date - first_date + 1, fish, false
    from adjusted_lump
),
dated as (
    select counts.*, max(recorded_date) over (partition by site) as latest
    from counts
    where fishery = $fishery and species = $species and kind <> 'other' and year = $year
        and known_date <= $until
)
select
    site, kind, sum(fish) as fish, latest, days_to_reference,
    least($recent, latest - min(recorded_date) + 1)
        - sum(days) filter (recorded_date > latest - $recent::integer) as missed,
    latest - min(recorded_date - days::integer) - sum(days) as missed_in_all,
    count(*) filter (is_filled) as filled_days, sum(fish) filter (is_filled) as filled
from dated
join named_site using (fishery, site, kind)
group by site, kind, latest, days_to_reference
order by site
