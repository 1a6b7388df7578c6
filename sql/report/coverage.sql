-- The share of past runs that fell inside their leave-one-out intervals.
with held_out as (
    select stock, return_year, value as actual
    from forecast_statistic
    join this_run using (run_id, species)
    where statistic = 'held_out_run'
),
spread as (
    select stock, statistic = 'log_sd' as in_logs, value as sd
    from forecast_statistic
    join this_run using (run_id, species)
    where method = 'cross_validation' and statistic in ('sd', 'log_sd') and age is null
)
select
    stock,
    is_group,
    count(*) as years,
    in_logs,
    sd,
    count(*) filter (actual between lower and upper) as inside,
    avg((actual between lower and upper)::integer) as share_inside
from forecast_row
join this_run using (run_id, species)
join this_stock using (stock, species)
join held_out using (stock, return_year)
join spread using (stock)
where kind = 'cross_validation'
group by position, stock, is_group, in_logs, sd
order by position
