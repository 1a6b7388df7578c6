-- The fish above the point goals. A group with no goal of its own adds up its stocks that have one.
with goals as (
    select stock, goal_lower, goal_upper
    from goal_period
    join this_run using (species)
    where year between first_year and last_year
)
select
    stock,
    is_group,
    is_top,
    goal_lower is not null as has_goal,
    goal_lower,
    goal_mid,
    goal_upper,
    harvest_range.point,
    harvest,
    harvest_lower,
    harvest_upper,
    probability,
    stocks_with_goal
from harvest_range
join this_run using (run_id, species)
join this_stock using (stock, species)
left join goals using (stock)
order by position
