-- The daily run by stock, with means over three days for drawing.
select
    stock,
    date - make_date($year, 1, 1) + 1 as day,
    run,
    avg(run) over nearby as smooth_run,
    coalesce(avg(escapement) over nearby, 0) as smooth_escapement
from this_season.daily_stock_run
where fishery = $fishery and species = $species and year = $year
window nearby as (
    partition by stock
    order by date range between interval 1 day preceding and interval 1 day following
)
order by stock, day
