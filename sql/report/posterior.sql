-- The probability of each range under the posterior.
select stock, is_highest_density, lower, upper, probability, exp(log_mean) as median
from forecast_posterior
join this_run using (run_id, species)
join this_stock using (stock, species)
order by position, not is_highest_density, lower
