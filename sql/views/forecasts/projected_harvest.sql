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
drawn as (
    select
        run_id,
        group_member.stock,
        group_member.species,
        members,
        sum(greatest(fish - goal_lower, 0)) as over_lower,
        sum(greatest(goal_lower - fish, 0)) as under_lower,
        sum(greatest(fish - goal_upper, 0)) as over_upper,
        sum(greatest(goal_upper - fish, 0)) as under_upper
    from forecast_draw
    join by_stock using (run_id, stock, species, return_year)
    join group_member on member = by_stock.stock and group_member.species = by_stock.species
    group by run_id, group_member.stock, group_member.species, members, draw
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
        group_member.stock,
        group_member.species,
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
