-- The harvest that was loaded for a fishery's stocks as totals for the year.
select coalesce(sum(fish), 0) as fish
from harvest
join named_stock using (stock_id)
where fishery = $fishery and species = $species and year = $year
