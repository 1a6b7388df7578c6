-- A stock's escapements, beside the goal of each year.
select brood_year, escapement, goal_lower, case when has_upper then goal_upper end as goal_upper
from spawners_with_groups as counted
left join goal_period as goal
    on goal.stock = counted.stock
    and goal.species = counted.species
    and brood_year between first_year and last_year
where counted.stock = $stock and counted.species = $species and escapement is not null
order by brood_year
