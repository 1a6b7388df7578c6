-- A season's smoothed ages on each sampling date.
select date, age, proportion, aged
from this_season.smoothed_age_composition
where fishery = $fishery and species = $species and year = $year
