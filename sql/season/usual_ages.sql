-- The ages at which a fishery's stocks have returned in other years.
select distinct stock_id, age
from stock_return
join named_stock using (stock_id)
where fishery = $fishery and species = $species and return_year <> $year and fish > 0
