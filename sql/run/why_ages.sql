-- How the forecasts in `chosen` differ from last year's, by age.
select
    stock, species, age, point, last_point, change, last_actual,
    siblings, last_siblings, spawners, last_spawners
from forecast_change
semi join chosen using (run_id, stock, species)
left join age_class using (age)
order by species, stock, age is null, ocean_age, total_age
