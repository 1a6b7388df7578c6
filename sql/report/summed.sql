-- The totals whose range is the sum of their parts' bounds, in this plan and those compared with it.
with runs as (
    select run_id from this_run
    union
    select max(run_id)
    from forecast_run
    where kind = 'forecast'
        and last_year = (select year from this_run)
        and plan in (select unnest(compare) from this_run)
    group by plan
),
totals as (
    select
        run_id,
        plan,
        stock,
        is_group,
        plan_json ->> '$.interval.method' as of_stocks,
        plan_json ->> '$.interval.total' as of_groups,
        count(age) as ages,
        bool_or(age is null and lower is not null and method <> 'pooled') as has_bounds
    from forecast_row
    join forecast_run using (run_id, kind)
    semi join runs using (run_id)
    join this_stock using (stock, species)
    where kind = 'forecast' and is_final and json_array_length(plan_json, '$.forecast') > 0
    group by all
)
select plan, stock
from totals
where has_bounds
    and (run_id, stock) not in (select (run_id, stock) from forecast_draw where draw = 0)
    and case when is_group then of_groups = 'sum_of_bounds' else of_stocks = 'model' and ages > 1 end
order by plan, stock
