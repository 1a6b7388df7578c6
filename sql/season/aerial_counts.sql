-- A season's aerial counts of spawners.
select stock, fish
from escapement_count
join named_stock using (stock_id)
where fishery = $fishery and species = $species and year = $year and method = 'aerial'
