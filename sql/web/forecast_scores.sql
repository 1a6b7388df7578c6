-- The record of the answer, of each method, and of the naive and issued forecasts.
select source, method, rank, years, mape, bias_percent, log_error, coverage
from forecast_score
where run_id = $run and stock = $stock and species = $species and age is null
order by source = 'method', rank nulls last, log_error
