-- The methods behind each forecast of a whole run, beside the same run's hindcast of last year (for
-- pink salmon, of the line's last run). A method's share of an age is in proportion to its weight
-- times its forecast, so the shares add up to the answer, and `moved` to the answer's change.
-- One row per forecast run, stock or group and method.
with results as materialized (
    select
        result.* exclude (p10, p25, p50, p75, p90, lower, upper),
        plan,
        last_year as forecast_year,
        return_year = last_year as is_now
    from forecast_row as result
    join forecast_run as run using (run_id)
    left join species_cycle using (species)
    where run.kind = 'forecast'
        and result.kind <> 'cross_validation'
        and return_year in (last_year, last_year - coalesce(cycle, 1))
),
finest as (
    select *, point * coalesce(weight, is_final::integer) as weighted
    from results
    anti join (select distinct stock, species from group_member) using (stock, species)
    qualify age is not null
        or not bool_or(is_final and age is not null) over (partition by run_id, stock, species, is_now)
),
shares as (
    select
        *,
        case when weight is not null or count(weight) over own = 0 then weighted end as counted,
        max(point) filter (is_final) over own as answer
    from finest
    window own as (partition by run_id, stock, species, is_now, age)
),
parts as (
    select
        run_id,
        plan,
        stock,
        species,
        forecast_year,
        is_now,
        method,
        coalesce(answer * counted / nullif(sum(counted) over own, 0), 0) as part
    from shares
    where counted is not null and (weight is not null or is_final)
    window own as (partition by run_id, stock, species, is_now, age)
),
with_groups as (
    select * from parts
    union all
    select parts.* replace (group_member.stock as stock)
    from parts
    join group_member on member = parts.stock and group_member.species = parts.species
),
summed as (
    select
        run_id,
        plan,
        stock,
        species,
        forecast_year,
        method,
        coalesce(sum(part) filter (is_now), 0) as share,
        coalesce(sum(part) filter (not is_now), 0) as last_share
    from with_groups
    group by run_id, plan, stock, species, forecast_year, method
),
totals as (
    select
        run_id,
        stock,
        species,
        method,
        max(point) filter (is_now) as point,
        max(weight) filter (is_now) as weight,
        max(point) filter (not is_now) as last_point,
        max(weight) filter (not is_now) as last_weight
    from results
    where age is null
    group by run_id, stock, species, method
),
answered as (
    select run_id, stock, species, bool_or(not is_now) as has_last
    from results
    where is_final and age is null
    group by run_id, stock, species
    having bool_or(is_now)
)
select
    run_id,
    plan,
    stock,
    species,
    forecast_year as return_year,
    method,
    coalesce(title, method) as title,  -- its name in a report
    point,        -- its own forecast of the whole run, if it has one (fish)
    weight,
    share,        -- its part of the answer (fish)
    last_point,   -- its hindcast of last year (fish)
    last_weight,  -- its weight then (0 to 1)
    case when has_last then share - last_share end as moved  -- change in its part (fish)
from summed
join answered using (run_id, stock, species)
left join totals using (run_id, stock, species, method)
left join method_title using (run_id, method)
