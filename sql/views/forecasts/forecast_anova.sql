-- The analysis of variance of each fit.
-- One row per run, stock, return year, method, age and source of variation.
with sources as (
    select *, 1 as line, 'regression' as source, ss_regression as ss, df_regression as df
    from forecast_fit
    union all
    select *, 2, 'residual', ss_residual, df_residual from forecast_fit
    union all
    select *, 3, 'total', ss_regression + ss_residual, df_regression + df_residual
    from forecast_fit
)
select
    run_id,
    stock,
    species,
    return_year,
    method,
    age,
    line,                  -- place in the table, from 1
    source,                -- regression, residual or total
    ss as sum_of_squares,  -- sum of squares, on the fitted scale
    df,                    -- degrees of freedom
    case when line < 3 then ss / nullif(df, 0) end as mean_square,  -- sum of squares over df
    case when line = 1 then f end as f,
    case when line = 1 then p_value end as p_value
from sources
