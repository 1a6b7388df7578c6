-- Leave-one-out results of the newest run of each plan. Each year is predicted from all the
-- others, later ones included, so these are not hindcasts. A group sums the members that have a
-- result in that year, on both sides.
-- One row per stock or group, plan and return year.
with newest as (
    select run_id, plan, stock, species, return_year, point, lower, upper
    from forecast_row
    join forecast_run using (run_id)
    where forecast_row.kind = 'cross_validation' and is_final and age is null
    qualify run_id = max(run_id) over (partition by stock, species, plan)
),
held_out as (
    select run_id, stock, species, return_year, value as actual
    from forecast_statistic
    where method = 'cross_validation' and statistic = 'held_out_run'
)
select
    run_id,
    plan,
    stock,
    species,
    return_year,
    point,
    lower,
    upper,
    actual,  -- the run that was left out (fish)
    actual between lower and upper as is_inside  -- whether the run fell within the interval
from newest
join held_out using (run_id, stock, species, return_year)
