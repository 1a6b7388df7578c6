-- Each member's weight in auto's forecast of each total, and its own forecast.
select
    stock,
    is_group,
    is_top,
    method,
    case
        when title <> method then title
        when method <> lower(method) then method
        else upper(method[1]) || replace(method[2:], '_', ' ')
    end as title,
    family,
    point,
    weight
from forecast_row
join this_run using (run_id, species)
join this_stock using (stock, species)
join method_title using (run_id, method)
where kind = 'forecast'
    and age is null
    and not is_final
    and run_id in (select run_id from forecast_method where name = 'auto')
    and (method like 'auto: %' or run_id not in (select run_id from forecast_method where method like 'auto: %'))
order by place, position
