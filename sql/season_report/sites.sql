-- The sites of the run, with their travel times and their fish.
with counts as (
    select site, fish as daily, null as lumped
    from adjusted_site_count
    where fishery = $fishery and species = $species and year = $year
    union all
    select site, null, fish
    from adjusted_lump
    where fishery = $fishery and species = $species and year = $year
)
select
    site, kind, days_to_reference, share, count(daily) as days, sum(daily) as daily,
    sum(lumped) as lumped
from counts
join named_site using (site)
where fishery = $fishery and kind <> 'other'
group by site, kind, days_to_reference, share
order by kind, abs(days_to_reference), daily desc, site
