-- Recruits, yield and the chances, as spawners vary.
select * exclude (stock, species, line, model, basis)
from yield_profile
where list_contains($fits, goal_fit_id)
order by goal_fit_id, spawners
