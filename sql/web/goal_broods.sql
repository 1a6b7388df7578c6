-- The broods that a fit saw.
select brood_year, spawners, recruits, left_out from goal_fit_brood where goal_fit_id = $fit order by brood_year
