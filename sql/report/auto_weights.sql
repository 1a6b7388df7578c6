-- Each member's weight in auto's forecast of each total, and its own forecast.
select
    stock,
    is_group,
    is_top,
    method,
    case
        when title <> method then regexp_replace(title, '^auto: ', '', 'i')
        when label <> lower(label) then label
        else upper(label[1]) || replace(label[2:], '_', ' ')
    end as title,
    family,
    point,
    weight
from (select *, regexp_replace(method, '^auto: ', '') as label from forecast_row)
join this_run using (run_id, species)
join this_stock using (stock, species)
join method_title using (run_id, method)
where kind = 'forecast'
    and age is null
    and not is_final
    and method <> 'auto'
    and run_id in (select run_id from forecast_method where name = 'auto')
    and (method like 'auto: %' or run_id not in (select run_id from forecast_method where method like 'auto: %'))
order by place, position
