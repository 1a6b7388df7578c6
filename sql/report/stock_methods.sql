-- Each stock's forecast by method and age: the methods, their combination, and then any allocation.
with rows as (
    select
        forecast_row.*,
        position,
        title,
        place,
        bool_or(method = 'allocated') over (partition by stock) as is_allocated
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    left join method_title using (run_id, method)
    where kind = 'forecast' and return_year = year and not is_group
),
lines as (
    select stock, position, 1 as step, place, method, title, age, point, weight
    from rows
    where title is not null and (weight is not null or not is_final or age is null)
    union all
    select stock, position, 2, null, 'combined', 'Combined', age, sum(weight * point), null
    from rows
    where is_allocated and weight > 0
    group by grouping sets ((stock, position, age), (stock, position))
    union all
    select stock, position, 3, null, 'answer', 'Forecast', age, point, null from rows where is_final
),
set_aside as (
    select distinct stock, method, age as excluded_age
    from forecast_note
    join this_run using (run_id, species)
    where severity = 'excluded'
)
select
    lines.stock,
    lines.method,
    title,
    step = 1 as is_method,
    age,
    point,
    weight,
    set_aside.method is not null as is_excluded
from lines
left join age_class using (age)
left join set_aside
    on (set_aside.stock, set_aside.method) = (lines.stock, lines.method)
    and excluded_age is not distinct from age
order by position, step, place, ocean_age, total_age
