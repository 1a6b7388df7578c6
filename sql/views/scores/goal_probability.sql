-- The chance, by auto's forecast, that the run is large enough to meet the escapement goal if
-- nothing is caught. It follows the goals as they now stand.
-- One row per run, stock or group with a goal of its own, and return year.
with ratios as (
    select
        run_distribution.*,
        goal_lower,
        goal_mid,
        goal_upper,
        (goal_lower + offset_fish) / (point + offset_fish) as to_lower,
        (goal_mid + offset_fish) / (point + offset_fish) as to_mid,
        (goal_upper + offset_fish) / (point + offset_fish) as to_upper,
        1 / logistic_scale as steepness
    from run_distribution
    join goal_period using (stock, species)
    where return_year between first_year and last_year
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
    case when goal_lower = 0 then 1 else 1 / (1 + to_lower ^ steepness) end
        as probability,        -- chance of a run of at least the lower goal (0 to 1)
    case when goal_mid = 0 then 1 else 1 / (1 + to_mid ^ steepness) end
        as probability_mid,    -- chance of a run of at least the point goal (0 to 1)
    case when goal_upper = 0 then 1 else 1 / (1 + to_upper ^ steepness) end
        as probability_upper   -- chance of a run of at least the upper goal (0 to 1)
from ratios
