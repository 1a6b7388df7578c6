-- One year's classification matrices.
select matrix, true_stock, classified_as, fish
from classification
join fishery using (fishery_id)
where fishery.name = $fishery and species = $species and year = $wanted_year
order by all
