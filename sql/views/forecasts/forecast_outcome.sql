-- Every run's results beside what came back.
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
join actual_return
    on actual_return.stock = result.stock
    and actual_return.species = result.species
    and actual_return.return_year = result.return_year
    and actual_return.age is not distinct from result.age
