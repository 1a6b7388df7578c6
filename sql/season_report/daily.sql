-- The adjusted daily run.
select day, strftime(date, '%-d %B') as date, catch, escapement, run
from adjusted_daily_run
where fishery = $fishery and species = $species and year = $year
order by day
