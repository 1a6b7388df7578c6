-- The goal in force, the suggested range and any proposed one, side by side with their chances.
-- A chance is the mean across the range, unless it names an end. A goal with no upper end is judged
-- at its lower. Where no range could be suggested its ends are null. Percentiles give no chances.
-- One row per stock, line, model, basis and source.
with chances as (
    select
        goal_fit_id,
        source,
        avg(recruits[2] - spawners) as expected_yield,
        avg(yield_90) as yield_90,
        avg(yield_80) as yield_80,
        avg(yield_70) as yield_70,
        avg(overfishing_90) as overfishing_90,
        avg(overfishing_80) as overfishing_80,
        avg(overfishing_70) as overfishing_70,
        avg(recruitment_90) as recruitment_90,
        avg(recruitment_80) as recruitment_80,
        avg(recruitment_70) as recruitment_70,
        arg_min(yield_90, step) as yield_90_at_lower,
        arg_max(yield_90, step) as yield_90_at_upper,
        arg_min(overfishing_90, step) as overfishing_90_at_lower
    from goal_yield
    where source <> 'profile'
    group by goal_fit_id, source
)
select
    stock,
    species,
    model,
    basis,
    goal_candidate.source,
    lower,
    upper,
    expected_yield,           -- posterior median of recruits less spawners (fish)
    yield_90,
    yield_90_at_lower,        -- chance of 90% of MSY at the lower end (0 to 1)
    yield_90_at_upper,        -- chance of 90% of MSY at the upper end (0 to 1)
    yield_80,
    yield_70,
    overfishing_90,
    overfishing_90_at_lower,  -- chance that the lower end is too few for 90% of MSY (0 to 1)
    overfishing_80,
    overfishing_70,
    recruitment_90,
    recruitment_80,
    recruitment_70,
    since,
    line,
    goal_fit_id
from latest_goal_fit
join goal_candidate using (goal_fit_id)
left join chances using (goal_fit_id, source)
