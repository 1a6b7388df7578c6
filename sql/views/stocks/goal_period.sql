-- Escapement goals with the years they hold. A missing point goal is the midpoint, and a goal
-- with no upper end is its lower end throughout.
-- One row per stock and first year.
select
    stock,
    species,
    first_year,
    least(
        coalesce(last_year, 9999),
        coalesce(lead(first_year) over (partition by stock_id order by first_year) - 1, 9999)
    ) as last_year,  -- last year in which the goal holds; 9999 if it still does
    goal_lower,
    coalesce(goal_mid, (goal_lower + goal_upper) / 2, goal_lower) as goal_mid,  -- point goal (fish)
    coalesce(goal_upper, goal_mid, goal_lower) as goal_upper,  -- upper end of the goal (fish)
    escapement_goal.goal_upper is not null as has_upper  -- whether an upper end was stated
from escapement_goal
join named_stock using (stock_id)
