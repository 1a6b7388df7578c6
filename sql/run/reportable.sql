-- The forecast runs of a fishery and year, best first: one with the fishery's total, then the newest.
select
    run_id,
    plan,
    plan_json,
    level,
    fingerprint,
    weirhouse_version,
    created_at,
    fishery,
    species,
    return_year as year
from forecast_run
join forecast_row using (run_id, kind)
join run_stock using (run_id, stock, species)
where kind = 'forecast' and fishery = $fishery and return_year = $year and is_final and age is null
    and stock = coalesce($stock, stock)
group by all
order by bool_or(parent is null) desc, run_id desc
