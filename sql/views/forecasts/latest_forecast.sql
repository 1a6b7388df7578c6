-- The newest run's results for each stock, year, plan and kind, and forecasts issued elsewhere.
-- The hindcasts include those that a forecast run makes for its report.
-- Leave-one-out results are not forecasts, and are in cross_validation.
-- One row per stock or group, return year, plan, method, kind and age.
with newest as (
    select forecast_row.*, plan
    from forecast_row
    join (select run_id, plan from forecast_run where kind <> 'cross_validation') using (run_id)
    where kind <> 'cross_validation'
    qualify run_id = max(run_id) over (partition by stock, species, return_year, plan, kind)
)
select
    stock,  -- name of the stock or group
    species,
    return_year,
    plan,    -- name of the plan; null for an issued forecast
    method,  -- the method's label in the plan, or the issuer
    kind,    -- forecast, hindcast or issued
    age,     -- age class; null for the total
    is_final,
    point,
    p10,
    p25,
    p50,
    p75,
    p90,
    lower,  -- lower bound at the plan's level, or as issued (fish)
    upper,  -- upper bound at the plan's level, or as issued (fish)
    weight,
    run_id
from newest
union all
select
    stock, species, return_year, null, issuer, 'issued', age, false, fish,
    null, null, null, null, null, lower, upper, null, null
from issued_by_age
