-- How each forecast stands among the past runs of its own line: every year's, or for pink salmon
-- every other year's. A mean is of the runs on record in so many years.
with answer as (
    select stock, round(point) as point
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'forecast' and return_year = year and is_final and age is null
),
past as (
    select
        stock, point, return_year, round(run) as run,
        year - return_year as years_ago, coalesce(cycle, 1) as step
    from this_past
    join answer using (stock)
    cross join this_run
    left join species_cycle using (species)
    where years_ago % step = 0
),
ranked as (
    select
        stock,
        point,
        step,
        count(*) as runs,
        min(return_year) as first_year,
        max(return_year) as last_year,
        max(years_ago) / step = count(*) as is_unbroken,
        count(*) filter (run > point) as larger,
        count(*) filter (run < point) as smaller,
        min(run) as least_run,
        max(run) as greatest_run,
        median(run) as median_run,
        -- "Since" is said only of years that are all on record.
        min(years_ago) filter (run >= point) as to_larger,
        min(years_ago) filter (run <= point) as to_smaller,
        list(years_ago) as on_record,
        count(*) filter (years_ago <= 5) as runs_5,
        count(*) filter (years_ago <= 10) as runs_10,
        count(*) filter (years_ago <= 20) as runs_20,
        avg(run) filter (years_ago <= 5) as mean_5,
        avg(run) filter (years_ago <= 10) as mean_10,
        avg(run) filter (years_ago <= 20) as mean_20
    from past
    group by stock, point, step
),
means as (
    select *, greatest(to_larger, to_smaller) as gap from ranked
)
select
    stock,
    is_group,
    is_top,
    case when step > 1 and year % 2 = 1 then 'odd' when step > 1 then 'even' end as line,
    step,
    runs,
    first_year,
    last_year,
    is_unbroken,
    larger,
    smaller,
    least_run,
    greatest_run,
    median_run,
    case
        when gap > 3 * step and point >= 1 and larger > 0 and smaller > 0
            and len(list_intersect(on_record, range(gap + 1))) = gap / step
            then year - gap
    end as since,
    to_larger > to_smaller as is_largest_since,
    runs_5, mean_5, point / nullif(mean_5, 0) - 1 as against_5,
    runs_10, mean_10, point / nullif(mean_10, 0) - 1 as against_10,
    runs_20, mean_20, point / nullif(mean_20, 0) - 1 as against_20
from means
join this_stock using (stock)
cross join this_run
order by position
