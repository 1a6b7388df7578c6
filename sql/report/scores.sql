-- The hindcast scores of each whole run, best first, with each method's weight in this forecast.
with weights as (
    select stock, method, weight
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'forecast' and age is null
)
select
    score.stock,
    is_group,
    is_top,
    source,
    score.method,
    case
        when source = 'answer' then 'This report'
        when source = 'issued' then score.method || ', as issued'
        when score.method = 'last_run' and source = 'naive' then 'Naive: last run'
        when source = 'naive' then 'Naive: 5-year mean'
        when title <> score.method then title
        when score.method <> lower(score.method) then score.method
        else upper(score.method[1]) || replace(score.method[2:], '_', ' ')
    end as title,
    case when source = 'method' then weight end as weight,
    rank,
    count(rank) over (partition by score.stock) as ranked,
    years,
    first_year,
    last_year,
    bias_percent,
    mae,
    mape,
    rmse,
    mase,
    log_error,
    coverage,
    quantile_score
from forecast_score as score
join this_run using (run_id, species)
join this_stock using (stock, species)
left join method_title using (run_id, method)
left join weights on weights.stock = score.stock and weights.method = score.method
where age is null and years >= 3
order by position, rank, source, score.method
