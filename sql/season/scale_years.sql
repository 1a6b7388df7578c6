-- The seasons in which a fishery has measured scales.
select distinct species, least(year, year(date - season_offset)) as year
from scale_measurement
join fishery_season using (fishery_id)
where fishery = $fishery
order by year
