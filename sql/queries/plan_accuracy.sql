-- Which plan's hindcasts of the whole run came closest? Compare plans over the same years.
-- $stock =: only this stock or group
-- $since = 1800: the first return year
select
    stock,
    species,
    plan,
    min(return_year) as first_year,
    max(return_year) as last_year,
    count(*) as years,
    avg(abs(100 * (point / actual - 1))) as mean_absolute_percent_error,
    avg(100 * (point / actual - 1)) as mean_percent_error,
    100 * avg((actual between lower and upper)::integer) as percent_inside_interval
from latest_forecast as hindcast
join (
    select run_id, kind, stock, species, return_year, actual
    from forecast_outcome
    where is_final and age is null
) using (run_id, kind, stock, species, return_year)
where stock = coalesce($stock, stock)
    and return_year >= $since::integer
    and kind = 'hindcast'
    and is_final
    and age is null
    and actual > 0
group by stock, species, plan
order by stock, species, mean_absolute_percent_error
