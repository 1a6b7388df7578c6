-- The ages in each site's samples.
select site, age, aged, proportion, standard_error
from this_season.sample_composition
where fishery = $fishery and species = $species and year = $year
order by aged desc, site, age
