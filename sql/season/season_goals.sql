-- Each of a fishery's stocks with its goal for the whole season and its usual timing, where known.
select stock, lower(stock) as folded, goal_lower, goal_upper, midpoint, slope
from named_stock
left join (from goal_period where $year between first_year and last_year) using (stock, species)
left join run_timing using (stock_id)
where fishery = $fishery and species = $species
