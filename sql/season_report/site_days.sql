-- The days of the sites that have filled days, by their own dates.
select site, day - (date - recorded_date) as day, recorded as fish, recorded_estimated as estimated
from adjusted_site_count
where fishery = $fishery and species = $species and year = $year
qualify bool_or(is_filled) over (partition by site)
order by site, recorded_date
