-- The errors of each run's hindcasts, beside those of naive and issued forecasts of the same years.
-- A total is judged by the stocks that it counted and, unless those are all, beside no issued one.
-- One row per run, stock or group, age, return year, source and method.
with hindcasts as (
    select
        result.* exclude (kind, weight),
        plan,
        outcome.counted,
        actual,
        last_run,
        five_year_mean,
        naive_error,
        bool_and(is_final) over (partition by run_id, result.stock, result.species, result.age, method)
            as is_only_answer
    from forecast_row as result
    join forecast_run using (run_id)
    left join run_counted using (run_id, stock, species, return_year)
    join counted_return as outcome
        on outcome.stock = result.stock
        and outcome.species = result.species
        and outcome.return_year = result.return_year
        and outcome.age is not distinct from result.age
        and outcome.counted is not distinct from run_counted.counted
    where result.kind = 'hindcast' and method not in ('sum_of_bounds', 'hindcast', 'cross_validation')
),
answers as (
    select * replace (plan as method), 'answer' as source from hindcasts where is_final
),
occasions as (
    select
        run_id, plan, stock, species, age, return_year, counted,
        actual, naive_error, last_run, five_year_mean
    from answers
),
compared as (
    select * from answers
    union all by name
    select *, 'method' as source from hindcasts where not is_only_answer
    union all by name
    select
        *,
        'naive' as source,
        unnest(['last_run', 'five_year_mean']) as method,
        unnest([last_run, five_year_mean]) as point
    from occasions
    union all by name
    select occasions.*, 'issued' as source, issuer as method, fish as point, lower, upper
    from occasions
    join issued_with_groups as issued using (stock, species, return_year)
    where issued.age is not distinct from occasions.age and counted is null
)
select
    run_id,
    plan,
    stock,
    species,
    age,
    return_year,
    source,  -- answer (the plan's), method (one of the plan's), naive or issued
    method,  -- the plan's name, the method's label, the naive forecast or the issuer
    point,
    actual,
    point - actual as error,  -- above 0 if too high (fish)
    100 * (point / nullif(actual, 0) - 1) as percent_error,  -- above 0 if too high (%)
    ln((point + 1) / (actual + 1)) as log_error,  -- log of their ratio, with a fish added to each
    (point - actual) / nullif(naive_error, 0) as scaled_error,  -- error over naive_error
    actual between lower and upper as is_inside,  -- whether the run fell within the interval
    (
        (actual - p10) * (0.10 - (actual < p10)::integer)
        + (actual - p25) * (0.25 - (actual < p25)::integer)
        + (actual - p50) * (0.50 - (actual < p50)::integer)
        + (actual - p75) * (0.75 - (actual < p75)::integer)
        + (actual - p90) * (0.90 - (actual < p90)::integer)
    ) / 5 as quantile_loss  -- mean pinball loss of the five percentiles (fish)
from compared
where point is not null
