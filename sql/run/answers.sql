-- What `forecast` prints: the plan's answers, members before their groups.
select
    result.stock,
    result.species,
    return_year,
    age,
    method,
    point,
    lower,
    upper,
    case when age is null then probability end as goal_probability
from forecast_row as result
left join (
    select stock, species, probability from goal_probability where run_id = $run_id
) as chance using (stock, species)
left join run_stock using (run_id, stock, species)
left join age_class using (age)
where run_id = $run_id and kind = 'forecast' and is_final
order by
    fishery, result.species, parent is null, is_group, stock_id, result.stock,
    age is null, ocean_age, total_age
