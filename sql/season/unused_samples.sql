-- A season's samples of the run that take no part in its age composition.
select site, status, recorded_date, count(*) as samples
from run_sample
where fishery = $fishery and species = $species and year = $year and status <> 'used'
group by site, status, recorded_date
order by all
