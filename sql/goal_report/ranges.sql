-- The goal in force, the suggested range and any proposed one, with their chances.
select *, coalesce(upper, lower) as highest
from goal_range
where list_contains($fits, goal_fit_id) and lower is not null
order by goal_fit_id, list_position(['in force', 'suggested', 'proposed'], source)
