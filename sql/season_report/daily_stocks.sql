-- The daily run by stock, with means over three days for drawing.
select
    stock,
    dayofyear(date) as day,
    run,
    avg(run) over nearby as smooth_run,
    coalesce(avg(escapement) over nearby, 0) as smooth_escapement
from daily_stock_run
where fishery = $fishery and species = $species and year = $year
window nearby as (
    partition by stock order by dayofyear(date) range between 1 preceding and 1 following
)
order by stock, day
