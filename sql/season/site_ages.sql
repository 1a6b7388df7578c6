-- The fish aged at each site in a season.
select site, age, fish
from this_season.sample_composition
where fishery = $fishery and species = $species and year = $year
