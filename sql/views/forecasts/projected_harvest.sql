-- The fish above the goal, or short of it: the forecast against the point goal, the lower bound
-- against the lower goal, and the upper bound against the upper goal. A group with no goal of its
-- own sums its members, because one river's surplus cannot fill another's shortfall. It does so in
-- each draw, and takes its bounds from those sums; with no draws, it sums its members' bounds.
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
by_member as (
    select by_stock.* replace (run_member.stock as stock), member, members
    from by_stock
    join run_member
        on (run_member.run_id, member, run_member.species)
            = (by_stock.run_id, by_stock.stock, by_stock.species)
),
drawn as (
    select
        run_id,
        stock,
        species,
        sum(greatest(fish - goal_lower, 0)) as over_lower,
        sum(greatest(goal_lower - fish, 0)) as under_lower,
        sum(greatest(fish - goal_upper, 0)) as over_upper,
        sum(greatest(goal_upper - fish, 0)) as under_upper
    from by_member
    join (select run_id, stock as member, species, draw, fish from forecast_draw) using (run_id, member, species)
    group by run_id, stock, species, members, draw
    having count(*) = members
),
joint as (
    select
        run_id,
        stock,
        species,
        round(count(*) * (1 - level) / 2)::integer as tail,
        list(over_lower order by over_lower)[tail + 1] as harvest_lower,
        list(under_lower order by under_lower desc)[tail + 1] as shortfall_lower,
        list(over_upper order by over_upper desc)[greatest(tail, 1)] as harvest_upper,
        list(under_upper order by under_upper)[greatest(tail, 1)] as shortfall_upper
    from drawn
    join forecast_run using (run_id)
    semi join forecast_draw using (run_id, stock, species)
    group by run_id, stock, species, level
),
summed as (
    select
        run_id,
        stock,
        species,
        return_year,
        sum(point) as point,
        sum(goal_lower) as goal_lower,
        sum(goal_mid) as goal_mid,
        sum(goal_upper) as goal_upper,
        sum(harvest) as harvest,
        sum(shortfall) as shortfall,
        case when count(harvest_lower) = members then sum(harvest_lower) end as harvest_lower,
        case when count(shortfall_lower) = members then sum(shortfall_lower) end as shortfall_lower,
        case when count(harvest_upper) = members then sum(harvest_upper) end as harvest_upper,
        case when count(shortfall_upper) = members then sum(shortfall_upper) end as shortfall_upper
    from by_member
    anti join by_stock using (run_id, stock, species)
    group by run_id, stock, species, return_year, members
    having count(*) = members
),
combined as (
    select * from by_stock
    union all
    select summed.* replace (
        coalesce(joint.harvest_lower, summed.harvest_lower) as harvest_lower,
        coalesce(joint.shortfall_lower, summed.shortfall_lower) as shortfall_lower,
        coalesce(joint.harvest_upper, summed.harvest_upper) as harvest_upper,
        coalesce(joint.shortfall_upper, summed.shortfall_upper) as shortfall_upper
    )
    from summed
    left join joint using (run_id, stock, species)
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
