-- A stock's newest fits, with how far each falls behind the best at predicting left-out broods.
select title, fit.basis, fit.broods, suggested_lower, suggested_upper, behind_best
from goal_fit as fit
semi join latest_goal_fit using (goal_fit_id)
left join goal_model_score using (goal_fit_id)
where fit.stock = $stock and fit.species = $species
order by behind_best nulls last, goal_fit_id
