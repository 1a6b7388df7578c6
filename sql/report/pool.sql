-- The members of the pooled forecast, largest first, and then the pooled result.
select
    stock,
    method,
    method = 'pooled' as is_pooled,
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
where return_year = year
order by position, is_pooled, point desc, method
