-- A run's forecast of each stock and group, the total first.
with by_several_ages as (
    select stock
    from forecast_row
    where run_id = $run and species = $species and kind = 'forecast' and is_final
    group by stock
    having count(age) > 1
)
select
    stock,
    species,
    is_group,
    result.point,
    lower,
    upper,
    goal_lower,
    chance.probability as goal_chance,
    harvest,
    without_goal,
    json_array_length(plan_json, '$.forecast') > 0
        and (plan_json ->> '$.interval.total') = 'sum_of_bounds'
        and method <> 'pooled'
        and (is_group or (plan_json ->> '$.interval.method') = 'model' and stock in (from by_several_ages))
        as is_summed
from (from forecast_row where run_id = $run and kind = 'forecast' and is_final and age is null) as result
join forecast_run using (run_id)
join (from run_stock where run_id = $run) using (stock, species)
left join (from goal_probability where run_id = $run) as chance using (stock, species, return_year)
left join (from harvest_range where run_id = $run) as surplus using (stock, species, return_year)
where fishery = $fishery and species = $species
order by parent is not null, not is_group, stock
