-- What `hindcast` prints: the scores of each whole run, best first.
select
    stock,
    species,
    source,
    method,
    rank,
    years,
    bias,
    mae,
    mape,
    rmse,
    mase,
    log_error,
    coverage,
    quantile_score
from forecast_score
where run_id = $run_id and age is null
order by stock, species, rank, source, method
