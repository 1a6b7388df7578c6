-- The chance of a run between two sizes, by auto's newest forecast of each total under each plan.
select
    stock,
    species,
    return_year,
    plan,
    case
        when $lower = 0 then 1
        else 1 / (1 + (($lower + offset_fish) / (point + offset_fish)) ^ (1 / logistic_scale))
    end - 1 / (1 + (($upper + offset_fish) / (point + offset_fish)) ^ (1 / logistic_scale))
        as probability
from run_distribution
where kind = 'forecast' and return_year = $year
qualify run_id = max(run_id) over (partition by stock, species, plan)
order by stock, species, plan
