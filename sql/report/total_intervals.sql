-- A total's interval found in each of the ways that the run tried.
select stock, method, lower, upper
from forecast_row
join this_run using (run_id, species)
join this_stock using (stock, species)
where kind = 'forecast'
    and is_top
    and lower is not null
    and method in ('sum_of_bounds', 'cross_validation', 'hindcast')
order by position, method desc
