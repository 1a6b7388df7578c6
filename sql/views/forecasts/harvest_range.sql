-- The fish above the point goal, with their range at the plan's level. A group with no goal of its
-- own adds up the surpluses of the stocks and groups within it that have one, draw by draw. With no
-- draws, it adds up their bounds.
-- One row per forecast run and stock or group.
with recursive totals as materialized (
    select
        run_id, plan, level, result.stock, result.species, return_year, point, lower, upper,
        goal_mid, parent, is_group
    from forecast_row as result
    join forecast_run using (run_id, kind)
    left join run_stock using (run_id, stock, species)
    left join goal_period as goal
        on goal.stock = result.stock
        and goal.species = result.species
        and return_year between goal.first_year and goal.last_year
    where kind = 'forecast' and is_final and age is null
),
within as (
    select stock as total, * from totals
    union all
    select total, part.*
    from within
    join totals as part
        on (part.run_id, part.parent, part.species) = (within.run_id, within.stock, within.species)
    where within.goal_mid is null
),
parts as (
    select * from within where goal_mid is not null or not is_group
),
summed as (
    select
        run_id,
        plan,
        level,
        total,
        species,
        return_year,
        count(*) as stocks,
        count(goal_mid) as stocks_with_goal,
        string_agg(stock, ', ' order by stock) filter (goal_mid is null) as without_goal,
        sum(point) filter (goal_mid is not null) as point,
        sum(goal_mid) as goal,
        sum(greatest(point - goal_mid, 0)) as harvest,
        count(lower - goal_mid) = count(goal_mid) as has_bounds,
        sum(greatest(lower - goal_mid, 0)) as lower,
        sum(greatest(upper - goal_mid, 0)) as upper
    from parts
    group by run_id, plan, level, total, species, return_year
    having count(goal_mid) > 0
),
drawn as (
    select
        run_id,
        total,
        species,
        count(*) as stocks_with_goal,
        sum(greatest(fish - goal_mid, 0)) as surplus
    from parts
    join forecast_draw using (run_id, stock, species, return_year)
    semi join (select run_id, stock as total, species from forecast_draw where draw = 0)
        using (run_id, total, species)
    where goal_mid is not null
    group by run_id, total, species, draw
),
joint as (
    select
        run_id,
        total,
        species,
        round(count(*) * (1 - level) / 2)::integer as tail,
        list(surplus order by surplus)[tail + 1] as lower,
        list(surplus order by surplus desc)[greatest(tail, 1)] as upper,
        avg((surplus > 0)::integer) as probability
    from drawn
    join summed using (run_id, total, species, stocks_with_goal)
    group by run_id, total, species, level
)
select
    run_id,
    plan,
    total as stock,    -- name of the stock or group
    species,
    return_year,
    stocks,            -- how many stocks it has, a group with a goal counting as one
    stocks_with_goal,  -- how many of them are counted here
    without_goal,      -- names of the others
    point,             -- forecast of those with a goal (fish)
    goal as goal_mid,  -- sum of their point goals (fish)
    harvest,           -- forecast above the point goals (fish)
    coalesce(joint.lower, case when has_bounds then summed.lower end)
        as harvest_lower,  -- lower bound of the fish above the point goals
    coalesce(joint.upper, case when has_bounds then summed.upper end)
        as harvest_upper,  -- upper bound of the fish above the point goals
    probability        -- chance of any fish above a point goal (0 to 1)
from summed
left join joint using (run_id, total, species)
