-- The season's reconstructed run.
select name, catch, escapement, run, exploitation_rate
from season_return
where fishery = $fishery and species = $species and year = $year
order by position
