-- The ages of the pooled stock under each method that forecasts them, with the answer last.
select
    stock,
    case when is_final then 'Pooled and allocated' else coalesce(title, 'Sum of the stocks') end
        as title,
    is_final,
    age,
    point,
    point / nullif(sum(point) over (partition by stock, method), 0) as share
from forecast_row
join this_run using (run_id, species)
left join method_title using (run_id, method)
join age_class using (age)
where kind = 'forecast'
    and stock in (select stock from forecast_pool join this_run using (run_id, species))
order by stock, is_final, place nulls first, ocean_age, total_age
