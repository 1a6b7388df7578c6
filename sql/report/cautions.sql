-- Reasons not to trust the forecasts of whole runs, those of the totals first.
with gathered as (
    select
        stock,
        is_top,
        is_group,
        case
            when caution = 'bias' and message like '%too high%' then 'too high'
            when caution = 'bias' then 'too low'
            else caution
        end as kind,
        message
    from forecast_caution
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    union all
    select distinct stock, is_top, is_group, 'data', message
    from forecast_note
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    anti join method_title using (run_id, method)
    anti join forecast_caution using (run_id, stock, species, message)
    where severity = 'warning' and age is null and method <> 'posterior'
)
from gathered order by is_top desc, stock, kind = 'data', message
