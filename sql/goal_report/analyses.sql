-- The leading fit of each stock and line, with the broods that have changed since it was made.
with changes as (
    select goal_fit_id, count(*) as changed_broods from changed_goal_input group by goal_fit_id
),
s_msy as (
    select goal_fit_id, p05 as s_msy_p05, p50 as s_msy, p95 as s_msy_p95
    from goal_estimate
    where quantity = 's_msy'
)
select
    goal_fit.* exclude (plan_json, created_at),
    most_spawners / least_spawners as contrast,
    s_msy,
    s_msy_p05,
    s_msy_p95,
    coalesce(changed_broods, 0) as changed_broods
from goal_fit
left join s_msy using (goal_fit_id)
left join changes using (goal_fit_id)
where list_contains($fits, goal_fit_id)
order by stock, species, line
