-- The methods behind the forecasts in `chosen`, the weightiest first.
select stock, species, method, point, weight, share, last_point, last_weight, moved
from forecast_member
semi join chosen using (run_id, stock, species)
order by species, stock, share desc, method
