-- Each escapement site's season, with the part that was estimated.
select site, fish, lower, upper, filled_days, estimated_share
from season_passage
where fishery = $fishery and species = $species and year = $year
order by site
