-- The chance of a run between two sizes, by each forecast of a year that has a distribution.
select
    run_id,
    stock,
    species,
    return_year,
    plan,
    avg((fish >= $lower and fish < $upper)::integer) as probability
from forecast_draw
join forecast_run using (run_id)
where kind = 'forecast' and return_year = $year
group by run_id, stock, species, return_year, plan
union all
select
    run_id,
    stock,
    species,
    return_year,
    plan,
    case
        when $lower = 0 then 1
        else 1 / (1 + (($lower + offset_fish) / (point + offset_fish)) ^ (1 / logistic_scale))
    end - 1 / (1 + (($upper + offset_fish) / (point + offset_fish)) ^ (1 / logistic_scale))
from run_distribution
where kind = 'forecast' and return_year = $year and not has_draws
