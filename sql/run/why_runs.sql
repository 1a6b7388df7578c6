-- The newest forecast of each whole run in a year, under each plan.
select max(run_id) as run_id, plan, stock, species
from forecast_row
join forecast_run using (run_id, kind)
where kind = 'forecast' and return_year = $year and is_final and age is null
group by plan, stock, species
order by run_id desc
