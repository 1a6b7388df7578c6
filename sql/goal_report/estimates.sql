-- Each analysis's parameters and reference points, with their priors' bounds.
select goal_fit_id, quantity, point.p05, point.p50, point.p95, cv, prior_lower, prior_upper
from reference_point as point
join goal_estimate using (goal_fit_id, quantity)
where list_contains($fits, goal_fit_id)
order by goal_fit_id, place
