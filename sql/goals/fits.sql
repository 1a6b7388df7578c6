-- What one command's fits found.
with s_msy as (
    select goal_fit_id, p05, p50, p95 from goal_estimate where quantity = 's_msy'
)
select
    fit.stock,
    fit.species,
    fit.line,
    fit.model,
    fit.basis,
    fit.broods,
    p50 as s_msy,
    p05 as s_msy_p05,
    p95 as s_msy_p95,
    suggested_lower as lower,
    suggested_upper as upper,
    peak_chance,
    score,
    behind_best,
    goal_fit_id
from latest_goal_fit as fit
left join s_msy using (goal_fit_id)
left join goal_model_score using (goal_fit_id)
where goal_run = $run
order by goal_fit_id
