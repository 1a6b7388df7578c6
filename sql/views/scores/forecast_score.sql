-- Each method's record in a run's hindcasts, beside the naive and issued forecasts. Those that
-- cover three quarters of the answer's years are scored and ranked on the years that they all share.
-- Any other is scored on its own years, and has no rank.
-- One row per run, stock or group, age, source and method.
with answered as (
    select
        *,
        max(abs(log_error)) filter (source = 'answer')
            over (partition by run_id, stock, species, age, return_year) as answer_error
    from hindcast_error
    qualify answer_error is not null
),
entered as (
    select
        *,
        return_year = min(return_year) over own as is_first,
        count(*) over own >= 0.75 * count(*) filter (source = 'answer')
            over (partition by run_id, stock, species, age) as is_ranked
    from answered
    window own as (partition by run_id, stock, species, age, source, method)
),
shared as (
    select *
    from entered
    qualify not is_ranked
        or count(*) filter (is_ranked) over (partition by run_id, stock, species, age, return_year)
            = count(*) filter (is_ranked and is_first) over (partition by run_id, stock, species, age)
)
select
    run_id,
    plan,
    stock,
    species,
    age,
    source,
    method,
    case when is_ranked then rank() over (
        partition by run_id, stock, species, age, is_ranked order by round(avg(abs(log_error)), 9)
    ) end as rank,                             -- 1 for the least log error; null on other years
    count(*) as years,                         -- years scored
    min(return_year) as first_year,            -- the first of them
    max(return_year) as last_year,             -- the last of them
    avg(error) as bias,                        -- mean error; above 0 if too high (fish)
    avg(percent_error) as bias_percent,        -- mean percent error (%)
    avg(abs(error)) as mae,                    -- mean absolute error (fish)
    avg(abs(percent_error)) as mape,           -- mean absolute percent error, of runs above 0 (%)
    sqrt(avg(error ^ 2)) as rmse,              -- root mean square error (fish)
    avg(abs(scaled_error)) as mase,            -- mean absolute scaled error
    avg(abs(log_error)) as log_error,          -- mean absolute log error
    avg(abs(log_error)) / nullif(avg(answer_error), 0)
        as against_answer,                     -- log error over the answer's in the same years
    avg(is_inside::integer) as coverage,       -- share of runs inside the interval (0 to 1)
    avg(quantile_loss) as quantile_score       -- mean pinball loss; lower is better (fish)
from shared
group by run_id, plan, stock, species, age, source, method, is_ranked
