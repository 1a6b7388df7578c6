-- A stock's spawners in one brood year.
select spawners
from spawning_escapement
where lower(stock) = lower($stock) and species = $species and brood_year = $brood
