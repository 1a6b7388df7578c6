-- The chance that each run is large enough to meet its escapement goal.
select
    stock, is_group, point, goal_lower, goal_mid, goal_upper,
    probability, probability_mid, probability_upper
from goal_probability
join this_run using (run_id, species)
join this_stock using (stock, species)
order by position
