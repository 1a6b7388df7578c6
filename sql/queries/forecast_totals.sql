-- What is the forecast of each run under each plan, beside the mean of the ten years before?
-- $year: the year that was forecast
-- $stock =: only this stock or group
with recent as (
    select stock, species, avg(run) as ten_year_mean
    from annual_run
    where return_year between $year::integer - 10 and $year::integer - 1
    group by stock, species
)
select stock, species, plan, point, lower, upper, ten_year_mean
from latest_forecast
left join recent using (stock, species)
where return_year = $year::integer
    and stock = coalesce($stock, stock)
    and kind = 'forecast'
    and is_final
    and age is null
order by plan, species, stock
