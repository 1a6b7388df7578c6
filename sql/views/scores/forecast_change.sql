-- Each forecast beside the same run's hindcast of last year (for pink salmon, of the line's last
-- run), with the counts behind both as they now stand.
-- One row per forecast run, stock or group and age.
with answers as (
    select
        run_id,
        plan,
        stock,
        species,
        last_year as return_year,
        last_year - coalesce(cycle, 1) as year_before,
        age,
        cycle,
        max(point) filter (result.kind = 'forecast') as point,
        max(point) filter (result.kind = 'hindcast') as last_point
    from forecast_row as result
    join forecast_run as run using (run_id)
    left join species_cycle using (species)
    where run.kind = 'forecast'
        and is_final
        and result.kind <> 'cross_validation'
        and result.return_year in (last_year, last_year - coalesce(cycle, 1))
    group by run_id, plan, stock, species, last_year, cycle, age
    having bool_or(result.kind = 'forecast')
),
aged as (
    select
        answers.*,
        this_set.counted,
        last_set.counted as last_counted,
        coalesce(total_age, cycle) as generation,
        case
            when age like '%.%' then split_part(age, '.', 1) || '.' || (ocean_age - 1)
            else (total_age - 1)::varchar
        end as sibling_age
    from answers
    left join age_class using (age)
    left join run_counted as this_set using (run_id, stock, species, return_year)
    left join run_counted as last_set
        on (last_set.run_id, last_set.stock, last_set.species, last_set.return_year)
            = (answers.run_id, answers.stock, answers.species, year_before)
),
returned as materialized (
    select stock, species, counted, return_year, age, actual from counted_return
),
spawned as materialized (select stock, species, brood_year, spawners from spawners_with_groups)
select
    run_id,
    plan,
    aged.stock,
    aged.species,
    aged.return_year,
    aged.age,
    point,
    last_point,                        -- the hindcast of last year (fish)
    point - last_point as change,      -- the forecast less that hindcast (fish)
    came.actual as last_actual,        -- what came back last year (fish)
    sibling.actual as siblings,        -- the same brood's return a year younger (fish)
    last_sibling.actual as last_siblings,  -- the same for last year's fish (fish)
    parents.spawners,                  -- the parents of this year's fish (fish)
    last_parents.spawners as last_spawners  -- the parents of last year's fish (fish)
from aged
left join returned as came
    on (came.stock, came.species, came.return_year) = (aged.stock, aged.species, year_before)
    and came.age is not distinct from aged.age
    and came.counted is not distinct from last_counted
left join returned as sibling
    on (sibling.stock, sibling.species, sibling.return_year, sibling.age)
        = (aged.stock, aged.species, aged.return_year - 1, sibling_age)
    and sibling.counted is not distinct from aged.counted
    and sibling_age is not null
left join returned as last_sibling
    on (last_sibling.stock, last_sibling.species, last_sibling.return_year, last_sibling.age)
        = (aged.stock, aged.species, year_before - 1, sibling_age)
    and last_sibling.counted is not distinct from last_counted
    and sibling_age is not null
left join spawned as parents
    on (parents.stock, parents.species, parents.brood_year)
        = (aged.stock, aged.species, aged.return_year - generation)
left join spawned as last_parents
    on (last_parents.stock, last_parents.species, last_parents.brood_year)
        = (aged.stock, aged.species, year_before - generation)
