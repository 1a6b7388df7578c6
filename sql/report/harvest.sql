-- Projected harvest and escapement shortfall.
select
    stock, is_group, is_top, point, goal_lower, goal_mid, goal_upper,
    harvest, shortfall, harvest_lower, shortfall_lower, harvest_upper, shortfall_upper,
    not is_group and shortfall > 0 as is_short,
    not is_group and coalesce(shortfall_lower > 0, false) as is_short_at_lower
from projected_harvest
join this_run using (run_id, species)
join this_stock using (stock, species)
order by position
