-- The seasons with catch or escapement in a fishery, from $year to $last.
select species, year
from season_run
where fishery = $fishery and year between $year and $last
order by species, year
