-- The newest forecasts of the plans that this one asks to be compared with.
with own as (
    select stock, point
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'forecast' and is_final and age is null
)
select
    other.plan,
    stock,
    is_top,
    is_group,
    title,
    other.point,
    other.lower,
    other.upper,
    own.point as own_point,
    100 * (other.point / nullif(own.point, 0) - 1) as percent_difference
from latest_forecast as other
join this_stock using (stock, species)
join own using (stock)
left join method_title using (run_id, method)
where kind = 'forecast'
    and is_final
    and age is null
    and return_year = (select year from this_run)
    and other.plan in (select unnest(compare) from this_run)
order by other.plan, position
