-- The stored forecasts of a fishery, newest first.
select distinct
    run_id,
    plan,
    return_year as year,
    level,
    created_at,
    json_array_length(plan_json, '$.forecast') > 0 as has_rules
from forecast_run
join forecast_row using (run_id, kind)
join named_stock using (stock, species)
where kind = 'forecast' and fishery = $fishery and species = $species and is_final and age is null
order by run_id desc
