-- The fish above the goal, or short of it: the forecast against the point goal, the lower bound
-- against the lower goal, and the upper bound against the upper goal. A group with no goal of its
-- own sums its members, because one river's surplus cannot fill another's shortfall.
-- One row per forecast run and stock or group.
with by_stock as (
    select
        run_id,
        stock,
        species,
        return_year,
        point,
        goal_lower,
        goal_mid,
        goal_upper,
        point - least(point, goal_mid) as harvest,
        goal_mid - least(point, goal_mid) as shortfall,
        lower - least(lower, goal_lower) as harvest_lower,
        greatest(lower, goal_lower) - lower as shortfall_lower,
        upper - least(upper, goal_upper) as harvest_upper,
        greatest(upper, goal_upper) - upper as shortfall_upper
    from forecast_row
    join goal_period using (stock, species)
    where kind = 'forecast'
        and is_final
        and age is null
        and return_year between first_year and last_year
),
by_group as (
    select
        run_id,
        group_member.stock,
        group_member.species,
        return_year,
        sum(point),
        sum(goal_lower),
        sum(goal_mid),
        sum(goal_upper),
        sum(harvest),
        sum(shortfall),
        case when count(harvest_lower) = members then sum(harvest_lower) end,
        case when count(shortfall_lower) = members then sum(shortfall_lower) end,
        case when count(harvest_upper) = members then sum(harvest_upper) end,
        case when count(shortfall_upper) = members then sum(shortfall_upper) end
    from group_member
    join by_stock on by_stock.stock = member and by_stock.species = group_member.species
    where not exists (
        select 1 from by_stock as own
        where own.run_id = by_stock.run_id
            and own.stock = group_member.stock
            and own.species = group_member.species
    )
    group by run_id, group_member.stock, group_member.species, return_year, members
    having count(*) = members
),
combined as (
    select * from by_stock
    union all
    select * from by_group
)
select
    run_id,
    plan,
    stock,
    species,
    return_year,
    point,
    goal_lower,
    goal_mid,
    goal_upper,
    harvest,          -- forecast above the point goal (fish)
    shortfall,        -- forecast below the point goal (fish)
    harvest_lower,    -- lower bound above the lower goal (fish)
    shortfall_lower,  -- lower bound below the lower goal (fish)
    harvest_upper,    -- upper bound above the upper goal (fish)
    shortfall_upper   -- upper bound below the upper goal (fish)
from combined
join forecast_run using (run_id)
