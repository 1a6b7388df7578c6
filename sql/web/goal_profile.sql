-- Recruits, yield and the chances of each, by spawners.
from yield_profile where goal_fit_id = $fit order by spawners
