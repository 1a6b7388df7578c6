-- Projected harvest and escapement shortfall.
select
    stock, is_group, is_top, point, goal_lower, goal_mid, goal_upper,
    harvest, shortfall, harvest_lower, shortfall_lower, harvest_upper, shortfall_upper,
    own.stock is not null and shortfall > 0 as is_short,
    point < goal_lower as is_under_range,
    own.stock is not null and coalesce(shortfall_lower > 0, false) as is_short_at_lower
from projected_harvest
join this_run using (run_id, species)
join this_stock using (stock, species)
left join (
    -- A group with no goal of its own only sums its members' shortfalls.
    select stock
    from goal_period
    join this_run using (species)
    where year between first_year and last_year
) as own using (stock)
order by position
