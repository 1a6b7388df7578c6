-- The broods that each analysis left out, by reason.
select goal_fit_id, left_out as reason, list(brood_year order by brood_year) as years
from goal_fit_brood
where list_contains($fits, goal_fit_id) and left_out is not null
group by goal_fit_id, left_out
order by goal_fit_id, min(brood_year)
