-- The cautions and other notes on the forecasts in `chosen`.
select stock, species, method, severity, string_agg(age, ', ' order by age) as ages, message
from forecast_note
semi join chosen using (run_id, stock, species)
group by stock, species, method, severity, message
order by species, stock, severity = 'declined', method, message
