-- A curve for each total that auto forecast. The chance of a run of at least x, for x above 0, is
-- 1 / (1 + ((x + offset_fish) / (point + offset_fish)) ^ (1 / logistic_scale)). Where the run has
-- draws the curve only comes near them, and run_draw is the distribution.
-- One row per run, stock or group, and return year.
with parameters as (
    select
        run_id,
        stock,
        species,
        return_year,
        max(value) filter (statistic = 'logistic_scale') as logistic_scale,
        max(value) filter (statistic = 'offset_fish') as offset_fish
    from forecast_statistic
    where method = 'auto' and age is null
    group by run_id, stock, species, return_year
)
select
    run_id,
    plan,
    kind,
    stock,
    species,
    return_year,
    point,
    logistic_scale,  -- scale of the logistic distribution of the log error
    offset_fish,     -- added to the run and the forecast before their logs are taken (fish)
    run_id in (select run_id from forecast_draw where draw = 0) as has_draws  -- whether it has draws
from forecast_row
join forecast_run using (run_id, kind)
join parameters using (run_id, stock, species, return_year)
where is_final and age is null
