-- The newest goal analysis of each kind. A stock's leading fit is the first model that was named
-- when it was last analysed.
-- One row per stock, line, model and basis.
with newest as (
    select *
    from goal_fit
    qualify goal_fit_id = max(goal_fit_id) over (partition by stock, species, line, model, basis)
)
select
    goal_fit_id,
    goal_run,
    stock,
    species,
    fishery,
    line,
    model,
    basis,
    curve,
    broods,
    first_brood,
    last_brood,
    period,
    most_spawners,
    most_spawners / least_spawners as contrast,  -- the largest escapement over the smallest
    suggested_lower,
    suggested_upper,
    proposed_lower,
    proposed_upper,
    peak_chance,
    peak_spawners,
    row_number() over (partition by stock, species, line order by goal_run desc, goal_fit_id) = 1
        as is_leading,  -- whether the review and adopt-goal use it, unless told otherwise
    plan,
    fingerprint,
    created_at
from newest
