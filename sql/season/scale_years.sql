-- The years in which a fishery has measured scales.
select distinct species, year
from scale_measurement
join fishery using (fishery_id)
where fishery.name = $fishery
order by year
