-- What `cross-validate` prints: each stock's leave-one-out error and coverage.
select
    stock,
    species,
    count(*) as years_left_out,
    sqrt(avg(case when point > 0 and actual > 0 then ln(point / actual) ^ 2 end)) as rms_log_error,
    median(abs(100 * (point / nullif(actual, 0) - 1))) as median_percent_error,
    avg(is_inside::integer) as share_inside
from cross_validation
where run_id = $run_id
group by stock, species
order by stock, species
