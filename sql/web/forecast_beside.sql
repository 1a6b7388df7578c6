-- A plan's methods beside its answer, by age and in total, with their past errors.
with results as (
    select
        stock, method, age, point, is_final,
        max(point) filter (is_final) over (partition by stock, age) as answer
    from forecast_row
    where run_id = $run and species = $species and kind = 'forecast' and (
        stock = $stock or stock in (select member from group_member where stock = $stock and species = $species)
    )
)
select
    results.stock,
    title,
    coalesce(results.age, 'whole run') as age,
    point,
    answer,
    years,
    log_error,
    log_error / against_answer as answer_error
from results
join (from method_title where run_id = $run) using (method)
left join (from forecast_score where run_id = $run and species = $species and source = 'method') as score
    on score.stock = results.stock and score.method = results.method and score.age is not distinct from results.age
where not is_final and answer >= 0.5 and not starts_with(results.method, 'auto: ')
order by results.stock, results.age nulls first, title
