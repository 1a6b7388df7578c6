-- Every run's results beside what came back. A total's is of the stocks that it counted.
-- One row per run, kind, stock or group, return year, method and age.
select
    run_id,
    plan,
    result.kind,
    result.stock,
    result.species,
    result.return_year,
    method,
    result.age,
    is_final,
    point,
    lower,
    upper,
    actual,
    100 * (point / nullif(actual, 0) - 1) as percent_error,  -- above 0 if too high (%)
    case when point > 0 and actual > 0 then ln(point / actual) end as log_error,  -- ln(point/actual)
    actual between lower and upper as is_inside  -- whether the run fell within the interval
from forecast_row as result
join forecast_run using (run_id)
left join run_counted using (run_id, stock, species, return_year)
join counted_return as outcome
    on outcome.stock = result.stock
    and outcome.species = result.species
    and outcome.return_year = result.return_year
    and outcome.age is not distinct from result.age
    and outcome.counted is not distinct from run_counted.counted
