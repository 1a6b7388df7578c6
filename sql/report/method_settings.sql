-- The settings of each method in `methods`, as JSON. `settings` has them one to a row.
select method, name, title, settings as json
from forecast_method
join this_run using (run_id)
order by forecast_method.rowid
