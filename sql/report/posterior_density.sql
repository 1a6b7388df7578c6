-- The posterior's lognormal density, on a grid.
with grid as (
    select stock, log_mean, log_sd, lower, upper, exp(log_mean + 2.6 * log_sd) * step / 400 as run
    from forecast_posterior
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    cross join range(1, 401) as steps (step)
    where is_highest_density
)
select
    stock,
    run,
    exp(-0.5 * ((ln(run) - log_mean) / log_sd) ^ 2) / (run * log_sd * sqrt(2 * pi())) as density,
    run between lower and upper as is_inside
from grid
order by stock, run
