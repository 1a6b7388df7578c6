-- What a report calls each method: the label that the plan gave it, else the plugin's title.
-- One row per run and method.
select
    run_id,
    method,
    case when method = min(name) then min(title) else method end as title,  -- its name in a report
    min(family) as family,  -- methods of one family are averaged first
    min(rowid) as place     -- rises in the order of the plan
from forecast_method
group by run_id, method
