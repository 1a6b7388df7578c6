-- The stored forecasts, newest first.
select distinct run_id, plan, fishery, species, return_year as year, created_at, issue_id
from forecast_run
join forecast_row using (run_id, kind)
join named_stock using (stock, species)
left join standing_issue using (run_id, fishery, species, return_year)
where kind = 'forecast' and is_final and age is null
order by run_id desc, fishery, species
