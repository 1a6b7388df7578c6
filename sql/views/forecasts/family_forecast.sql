-- The mean forecast of each family of methods, leaving out methods that the plan set aside.
-- One row per forecast run, stock or group, age and family.
select
    run_id,
    stock,
    species,
    return_year,
    age,
    family,
    avg(point) as point,                 -- mean of the family's forecasts (fish)
    coalesce(sum(weight), 0) as weight,  -- the family's part in the plan's answer (0 to 1)
    sum(weight * point) as weighted      -- its contribution to that answer (fish)
from forecast_row as result
join method_title using (run_id, method)
where kind = 'forecast'
    and (weight is not null or not is_final)
    and not exists (
        select 1
        from forecast_note as note
        where severity = 'excluded'
            and (note.run_id, note.stock, note.species, note.method)
                = (result.run_id, result.stock, result.species, result.method)
            and note.age is not distinct from result.age
    )
group by run_id, stock, species, return_year, age, family
