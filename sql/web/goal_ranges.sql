-- The goal in force and the suggested range, with their chances.
select source, lower, upper, expected_yield, yield_90, overfishing_90, recruitment_90, since
from goal_range
where goal_fit_id = $fit
order by source
