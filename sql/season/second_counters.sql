-- The sites that counted in a season without being part of its run.
select distinct site
from adjusted_site_count
where fishery = $fishery and species = $species and year = $year and kind = 'other'
