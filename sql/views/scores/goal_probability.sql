-- The chance that the run is large enough to meet the escapement goal if nothing is caught, for
-- each forecast that has a distribution. It follows the goals as they now stand.
-- One row per run, stock or group with a goal of its own, and return year.
with goals as (
    select
        run_id, plan, kind, stock, species, return_year, point, goal_lower, goal_mid, goal_upper
    from forecast_row
    join forecast_run using (run_id, kind)
    join goal_period using (stock, species)
    where is_final
        and age is null
        and return_year between goal_period.first_year and goal_period.last_year
),
ratios as (
    select
        goals.*,
        (goal_lower + offset_fish) / (goals.point + offset_fish) as to_lower,
        (goal_mid + offset_fish) / (goals.point + offset_fish) as to_mid,
        (goal_upper + offset_fish) / (goals.point + offset_fish) as to_upper,
        1 / logistic_scale as steepness
    from goals
    join run_distribution using (run_id, stock, species, return_year)
    where not has_draws
),
chances as (
    select
        goals.*,
        avg((fish >= goal_lower)::integer) as probability,
        avg((fish >= goal_mid)::integer) as probability_mid,
        avg((fish >= goal_upper)::integer) as probability_upper
    from goals
    join forecast_draw using (run_id, stock, species, return_year)
    group by all
    union all
    select
        * exclude (to_lower, to_mid, to_upper, steepness),
        case when goal_lower = 0 then 1 else 1 / (1 + to_lower ^ steepness) end,
        case when goal_mid = 0 then 1 else 1 / (1 + to_mid ^ steepness) end,
        case when goal_upper = 0 then 1 else 1 / (1 + to_upper ^ steepness) end
    from ratios
)
select
    run_id,
    plan,
    kind,
    stock,
    species,
    return_year,
    point,
    goal_lower,
    goal_mid,
    goal_upper,
    probability,       -- chance of a run of at least the lower goal (0 to 1)
    probability_mid,   -- chance of a run of at least the point goal (0 to 1)
    probability_upper  -- chance of a run of at least the upper goal (0 to 1)
from chances
