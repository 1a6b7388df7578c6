-- Each site's fish this season, as recorded by $until.
with counts as (
    select fishery, species, site, kind, year, recorded_date, fish from adjusted_site_count
    union all
    select fishery, species, site, kind, year, recorded_date, fish from adjusted_lump
)
select site, kind, sum(fish) as fish, max(recorded_date) as latest, days_to_reference
from counts
join named_site using (fishery, site, kind)
where fishery = $fishery and species = $species and kind <> 'other'
    and year = $year and recorded_date <= $until
group by site, kind, days_to_reference
order by site
