-- The methods that gave a result for these stocks.
select method, name, family, title, description, equation, reference, settings
from forecast_method
join this_run using (run_id)
where method in (
    select method
    from forecast_row
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    where kind = 'forecast'
)
order by forecast_method.rowid
