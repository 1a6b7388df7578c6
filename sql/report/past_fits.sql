-- Each regression as it stood in past years, with its mean errors.
select
    past_fit_performance.* exclude (run_id, species),
    title,
    dense_rank() over (order by position, place, total_age, age) as regression,
    avg(abs(percent_error)) over one as mean_error,
    avg(abs(latest_percent_error)) over one as latest_mean_error,
    count(percent_error) over one as years,
    max(latest_year) over one as tried_year
from past_fit_performance
join this_run using (run_id, species)
join this_stock using (stock, species)
join method_title using (run_id, method)
left join age_class using (age)
window one as (partition by stock, method, age)
order by regression, return_year
