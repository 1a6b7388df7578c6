-- A fishery's stocks and groups of one species, with its total.
select stock, is_group, parent is null as is_total
from stock_tree
where fishery = $fishery and species = $species
order by stock
