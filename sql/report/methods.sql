-- The methods that gave a result for these stocks, in the forecast or in an outlook.
select method, name, family, title, description, equation, reference, settings
from forecast_method
join this_run using (run_id)
where name <> 'auto' and method in (
    select method
    from (
        select run_id, stock, species, method from forecast_row where kind = 'forecast'
        union all
        select run_id, stock, species, method from forecast_outlook
    )
    join this_run using (run_id, species)
    join this_stock using (stock, species)
)
order by forecast_method.rowid
