-- The days on which the run was sampled for age.
select distinct date - make_date($year, 1, 1) + 1 as day, aged
from this_season.smoothed_age_composition
where fishery = $fishery and species = $species and year = $year
order by day
