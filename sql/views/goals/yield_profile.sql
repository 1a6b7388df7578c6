-- Expected yield, and the chances of optimal yield, overfishing and optimal recruitment, as
-- spawners vary. The intervals are of the curve, and leave out the scatter of single broods.
-- One row per stock, line, model, basis and spawners.
select
    stock,
    species,
    model,
    basis,
    spawners,
    recruits[2] - spawners as expected_yield,  -- posterior median of recruits less spawners (fish)
    recruits[1] - spawners as yield_p05,       -- its 5th percentile (fish)
    recruits[3] - spawners as yield_p95,       -- its 95th percentile (fish)
    yield_90,
    yield_80,
    yield_70,
    overfishing_90,
    overfishing_80,
    overfishing_70,
    recruitment_90,
    recruitment_80,
    recruitment_70,
    recruits[2] as expected_recruits,  -- posterior median of the curve (fish)
    recruits[1] as recruits_p05,       -- its 5th percentile (fish)
    recruits[3] as recruits_p95,       -- its 95th percentile (fish)
    line,
    goal_fit_id
from goal_yield
join latest_goal_fit using (goal_fit_id)
where source = 'profile'
