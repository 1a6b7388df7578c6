-- The fit of each method that entered the forecast. Ages that share a brood's fit show it once.
with fitted as (
    select forecast_fit.*, position, weight
    from forecast_fit
    join this_run using (run_id, species)
    join this_stock using (stock, species)
    join forecast_row using (run_id, stock, species, return_year, method)
    where forecast_row.age is not distinct from forecast_fit.age and kind = 'forecast' and weight > 0
),
terms as (
    select
        stock,
        method,
        age,
        list(
            {'term': term, 'estimate': estimate, 'standard_error': standard_error}
            order by term_number
        ) as terms
    from forecast_coefficient
    join this_run using (run_id, species)
    group by stock, method, age
)
select
    fitted.stock,
    case when count(*) = 1 then min(fitted.age) end as age,
    title,
    n, r, r_squared, residual_sd, f, p_value,
    df_regression, ss_regression, ss_regression / nullif(df_regression, 0) as ms_regression,
    df_residual, ss_residual, ss_residual / df_residual as ms_residual,
    df_regression + df_residual as df_total, ss_regression + ss_residual as ss_total,
    df_regression + df_residual = n as is_through_origin,
    any_value(terms) as terms
from fitted
join method_title using (run_id, method)
join terms
    on terms.stock = fitted.stock
    and terms.method = fitted.method
    and terms.age is not distinct from fitted.age
group by
    position, fitted.stock, title, n, r, r_squared, residual_sd, f, p_value,
    df_regression, ss_regression, df_residual, ss_residual
order by position, min(fitted.age), title
