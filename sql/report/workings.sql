-- The figures that each method reports on its way to a forecast.
select stock, age, method, title, replace(statistic, '_', ' ') as statistic, value
from forecast_statistic
join this_run using (run_id, species)
join this_stock using (stock, species)
join method_title using (run_id, method)
left join age_class using (age)
where return_year = year
    and value is not null
    and not (forecast_statistic.statistic = 'age_share' and age is null)
order by position, place, ocean_age, total_age, forecast_statistic.rowid
