-- Reasons not to trust a forecast, from the hindcasts that were made with it.
-- One row per run, stock or group and caution.
select
    run_id,
    plan,
    stock,
    species,
    return_year,
    split_part(method, ' ', 2) as caution,  -- bias, skill (a naive forecast did better) or coverage
    message
from forecast_note
join forecast_run using (run_id)
where method in ('hindcast bias', 'hindcast skill', 'hindcast coverage')
