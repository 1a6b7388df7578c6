-- The broods that have changed since a fit was made.
select brood_year from changed_goal_input where goal_fit_id = $fit
