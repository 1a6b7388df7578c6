-- Each scenario's forecasts of other years.
select scenario, stock, is_group, return_year, age, point, lower, upper, note
from forecast_outlook
join this_run using (run_id, species)
join this_stock using (stock, species)
left join age_class using (age)
order by
    position,
    min(forecast_outlook.rowid) over (partition by scenario),
    return_year,
    ocean_age,
    total_age
