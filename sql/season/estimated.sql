-- How many of a season's fish were estimated, not seen.
select coalesce(sum(estimated), 0) as fish
from adjusted_daily_run
where fishery = $fishery and species = $species and year = $year
