-- The forecast by stock and age. Past four ages, and under 1% of the run, they are summed as "other",
-- as are the fish of a stock that was not forecast by age.
with answers as (
    select stock, position, is_group, coalesce(age, '') as age, point
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    where kind = 'forecast' and return_year = year and is_final
    qualify forecast_row.age is not null or count(forecast_row.age) over (partition by stock) = 0
),
ages as (
    select
        age,
        sum(point) / nullif(sum(sum(point)) over (), 0) as share,
        row_number() over (order by age = '', sum(point) desc, age) as place,
        case when age <> '' and place <= 4 and coalesce(share >= 0.01, true) then age else 'other' end
            as shown
    from answers
    where not is_group
    group by age
)
select
    stock,
    shown as age,
    notation,
    sum(point) as point,
    sum(point) / nullif(sum(sum(point)) over (partition by stock), 0) as share
from answers
join ages using (age)
left join age_class on age_class.age = shown
group by stock, position, shown, notation, ocean_age, total_age
order by shown = 'other', ocean_age, total_age, position
