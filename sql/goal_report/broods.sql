-- The broods as each analysis saw them.
select *, recruits / nullif(spawners, 0) as return_per_spawner
from goal_fit_brood
where list_contains($fits, goal_fit_id)
order by goal_fit_id, brood_year
