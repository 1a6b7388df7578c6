-- The newest fit of every model and basis to each stock, unless its data have changed. A score is
-- given only for a fit to the same broods as the leading one.
select
    lead.goal_fit_id,
    fit.goal_fit_id = lead.goal_fit_id as is_leading,
    fit.model,
    title,
    description,
    equation,
    fit.basis,
    fit.first_brood,
    fit.last_brood,
    fit.period,
    p05 as s_msy_p05,
    p50 as s_msy,
    p95 as s_msy_p95,
    fit.suggested_lower,
    fit.suggested_upper,
    case when fit.fingerprint = lead.fingerprint then behind_best end as behind_best,
    case when fit.fingerprint = lead.fingerprint then standard_error end as standard_error
from latest_goal_fit as lead
join latest_goal_fit as fit using (stock, species, line)
join goal_fit on goal_fit.goal_fit_id = fit.goal_fit_id
left join goal_estimate on goal_estimate.goal_fit_id = fit.goal_fit_id and quantity = 's_msy'
left join goal_model_score as scored on scored.goal_fit_id = fit.goal_fit_id
where list_contains($fits, lead.goal_fit_id)
    and (fit.goal_fit_id = lead.goal_fit_id
        or fit.goal_fit_id not in (select goal_fit_id from changed_goal_input))
order by lead.goal_fit_id, fit.goal_fit_id <> lead.goal_fit_id, fit.goal_fit_id
