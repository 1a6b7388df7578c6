-- The members of the pooled forecast, largest first, and then the pooled result.
select
    stock,
    coalesce(title, method) as method,
    forecast_pool.method = 'pooled' as is_pooled,
    related,
    series,
    years,
    point,
    fitted_sd,
    sd,
    reason,
    lower,
    upper,
    weight
from forecast_pool
join this_run using (run_id, species)
join this_stock using (stock, species)
left join method_title using (run_id, method)
where return_year = year
order by position, is_pooled, point desc, forecast_pool.method
