-- Histograms behind a posterior: of the log runs, and of their residuals from the regression on the
-- log leave-one-out forecasts. `expected` is a bin's count under the normal of that mean and SD.
with pairs as (
    select stock, ln(value) as run, ln(point) as forecast
    from forecast_row
    join this_run using (run_id, species)
    join (from forecast_statistic where statistic = 'held_out_run')
        using (run_id, stock, species, return_year)
    semi join forecast_posterior using (run_id, stock, species)
    where kind = 'cross_validation' and point > 0 and value > 0
),
measured as (
    select stock, 'run' as quantity, run as x from pairs
    union all
    select
        stock,
        'residual',
        run - regr_intercept(run, forecast) over own - regr_slope(run, forecast) over own * forecast
    from pairs
    window own as (partition by stock)
),
spread as (
    select stock, quantity, count(*) as years, avg(x) as mean, stddev(x) as sd, stddev(x) / 2 as width
    from measured
    where isfinite(x)
    group by stock, quantity
    having sd > 0
),
counts as (
    select stock, quantity, least(7, greatest(-8, floor((x - mean) / width))) as bin, count(*) as runs
    from measured
    join spread using (stock, quantity)
    group by stock, quantity, bin
)
select
    stock,
    quantity,
    years,
    mean,
    sd,
    mean + (bin + 0.5) * width as middle,
    width,
    coalesce(runs, 0) as runs,
    years * exp(-0.5 * ((bin + 0.5) / 2) ^ 2) / (2 * sqrt(2 * pi())) as expected
from spread
cross join range(-8, 8) as bins (bin)
left join counts using (stock, quantity, bin)
join this_stock using (stock)
order by position, quantity desc, bin
