-- Each split's methods, with what each makes of the two parts.
with results as (
    select
        split,
        method,
        max(run) filter (not is_second) as first_run,
        max(catch) filter (is_second) as second_catch,
        max(escapement) filter (is_second) as second_escapement,
        max(run) filter (is_second) as second_run
    from this_season.split_comparison
    where fishery = $fishery and species = $species and year = $year
    group by split, method
)
select
    *,
    weight > 0 as is_used,
    strftime(make_date($year, 1, 1) + (round(origin) - 1)::integer, '%-d %B') as midpoint_date,
    second_run / nullif(sum(weight * second_run) over (partition by split), 0) - 1 as against_result
from split_method
join results using (split, method)
where reconstruction_id = $id
order by position
