-- The forecast by stock and age. Past six ages, the smallest are summed as "other".
with answers as (
    select stock, position, is_group, age, point
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    where kind = 'forecast' and return_year = year and is_final and age is not null
),
ages as (
    select
        age,
        case
            when count(*) over () <= 6 or row_number() over (order by sum(point) desc, age) <= 5
                then age
            else 'other'
        end as shown
    from answers
    where not is_group or age = ''
    group by age
)
select
    stock,
    shown as age,
    notation,
    sum(point) as point,
    sum(point) / nullif(sum(sum(point)) over (partition by stock), 0) as share,
    (select year from this_run) - total_age as brood_year
from answers
join ages using (age)
left join age_class on age_class.age = shown
group by stock, position, shown, notation, ocean_age, total_age
order by shown = 'other', ocean_age, total_age, position
