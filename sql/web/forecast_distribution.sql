-- The chance of each size of run, in 30 equal steps up to the 99th percentile.
with draws as (
    select fish, quantile_cont(fish, 0.99) over () / 30 as step, count(*) over () as draws
    from run_draw
    where run_id = $run and stock = $stock and species = $species and kind = 'forecast'
)
select (floor(fish / step) + 0.5) * step as fish, count(*) / any_value(draws) as chance
from draws
where fish < 30 * step
group by floor(fish / step), step
order by fish
