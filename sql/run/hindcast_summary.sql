-- What `hindcast` prints: the error of each stock's whole run.
select
    stock,
    species,
    count(*) as years,
    avg(percent_error) as bias_percent,
    avg(abs(percent_error)) as mape,
    avg(is_inside::integer) as coverage
from forecast_outcome
where run_id = $run_id and is_final and age is null
group by stock, species
order by stock, species
