-- The newest posterior of each total under each plan.
select run_id, stock, species, return_year, plan, log_mean, log_sd
from forecast_posterior
join forecast_run using (run_id)
where return_year = $year and is_highest_density
qualify run_id = max(run_id) over (partition by stock, species, plan)
