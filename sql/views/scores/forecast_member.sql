-- The methods behind each forecast of a whole run, beside the same run's hindcast of last year (for
-- pink salmon, of the line's last run). A method's share of an age is in proportion to its weight
-- times its forecast, so the shares add up to the answer, and `moved` to the answer's change. Where
-- a plan's rule names auto, its members stand in for it.
-- One row per forecast run, stock or group and method.
with results as materialized (
    select
        run_id, stock, species, method, age, is_final, weight, point,
        return_year = last_year as is_now
    from forecast_row as result
    join forecast_run as run using (run_id)
    left join species_cycle using (species)
    where run.kind = 'forecast'
        and result.kind <> 'cross_validation'
        and return_year in (last_year, last_year - coalesce(cycle, 1))
),
finest as (
    select
        *,
        starts_with(method, 'auto: ') as is_inner,
        max(point) filter (is_final) over cell as answer,
        coalesce(bool_or(is_final and method = 'stated') over cell, false)
            or count(weight) filter (not is_inner) over cell = 0 as is_given,
        case when bool_or(is_inner) over cell
            then max(coalesce(weight, is_final::integer)) filter (method = 'auto') over cell
        end as auto_weight
    from results
    anti join run_member using (run_id, stock, species)
    window cell as (partition by run_id, stock, species, is_now, age)
    qualify age is not null
        or not bool_or(is_final and age is not null) over (partition by run_id, stock, species, is_now)
),
weighted as (
    select
        * replace (
            case
                when is_given then case when is_final then 1 end
                when is_inner then weight * auto_weight
                when method <> 'auto' or auto_weight is null then weight
            end as weight
        )
    from finest
),
parts as (
    select
        run_id,
        stock,
        species,
        is_now,
        method,
        weight * (answer + 1e-9) as sized,
        coalesce(answer * weight * point / nullif(sum(weight * point) over cell, 0), 0) as share
    from weighted
    where weight is not null and answer is not null
    window cell as (partition by run_id, stock, species, is_now, age)
),
with_groups as (
    select * from parts
    union all
    select parts.* replace (run_member.stock as stock)
    from parts
    join run_member
        on (run_member.run_id, member, run_member.species) = (parts.run_id, parts.stock, parts.species)
),
by_year as (
    select
        run_id,
        stock,
        species,
        is_now,
        method,
        sum(share) as share,
        sum(sized) / sum(sum(sized)) over (partition by run_id, stock, species, is_now) as weight
    from with_groups
    semi join (from results where is_final and age is null) using (run_id, stock, species, is_now)
    group by run_id, stock, species, is_now, method
),
paired as (
    select
        run_id,
        stock,
        species,
        method,
        max(point) filter (is_now) as point,
        coalesce(max(weight) filter (is_now), 0) as weight,
        coalesce(max(share) filter (is_now), 0) as share,
        max(point) filter (not is_now) as last_point,
        max(weight) filter (not is_now) as last_weight,
        coalesce(max(share) filter (not is_now), 0) as last_share,
        bool_or(bool_or(not is_now)) over whole as has_last
    from by_year
    left join (select run_id, stock, species, is_now, method, point from results where age is null)
        using (run_id, stock, species, is_now, method)
    group by run_id, stock, species, method
    window whole as (partition by run_id, stock, species)
    qualify bool_or(bool_or(is_now)) over whole
)
select
    run_id,
    plan,
    stock,
    species,
    last_year as return_year,
    method,
    coalesce(title, method) as title,  -- its name in a report
    point,        -- its own forecast of the whole run, if it has one (fish)
    weight,       -- its weights in the ages and stocks, averaged by their size (0 to 1)
    share,        -- its part of the answer (fish)
    last_point,   -- its hindcast of last year (fish)
    last_weight,  -- its weight then (0 to 1)
    case when has_last then share - last_share end as moved  -- change in its part (fish)
from paired
join forecast_run using (run_id)
left join method_title using (run_id, method)
