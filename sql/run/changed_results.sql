-- The answers that differ between two runs. Runs of one year each are set side by side whatever
-- their years, so that this winter's forecast can be compared with last winter's.
with answers as (
    select
        run_id,
        stock,
        species,
        case when not bool_and(first_year = last_year) over () then return_year end as year,
        age,
        point,
        lower,
        upper
    from forecast_row
    join forecast_run using (run_id, kind)
    where is_final and run_id in ($first, $second)
),
figures as (
    select run_id, stock, species, year, age, place, value
    from answers, unnest([point, lower, upper]) with ordinality as each (value, place)
    where age is null or place = 1
),
paired as (
    select
        stock,
        species,
        year,
        age,
        place,
        max(value) filter (run_id = $first) as before,
        max(value) filter (run_id = $second) as after
    from figures
    group by stock, species, year, age, place
)
select
    stock,
    species,
    concat_ws(', ', ['forecast', 'lower bound', 'upper bound'][place], 'age ' || age, year) as item,
    round(before) as before,
    round(after) as after
from paired
where round(paired.before) is distinct from round(paired.after)
order by stock, species, year, age nulls first, place
