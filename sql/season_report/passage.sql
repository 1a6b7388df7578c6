-- The escapement sites that have filled days.
select site, fish, lower, upper, filled_days, filled, estimated, estimated_share
from this_season.season_passage
where fishery = $fishery and species = $species and year = $year and filled_days > 0
order by site
