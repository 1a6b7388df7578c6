-- Each method's own forecast of each stock and age that it was run for, and its part in the answer.
with rows as (
    select forecast_row.*, position, is_group
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    where kind = 'forecast' and return_year = year
)
select stock, is_group, age, method, title, point, lower, upper, weight
from rows
join method_title using (run_id, method)
left join age_class using (age)
where not (is_group and is_final)
qualify age is not null or count(age) over (partition by stock, method) = 0
order by position, ocean_age, total_age, place
