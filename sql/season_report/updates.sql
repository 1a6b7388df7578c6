-- The in-season updates that were kept, against the run that came.
select
    date - make_date($year, 1, 1) + 1 as day,
    strftime(date, '%-d %B') as date,
    run_to_date, preseason, point, lower, upper, level, days_late, run,
    point / nullif(run, 0) - 1 as error,
    preseason / nullif(run, 0) - 1 as preseason_error,
    run between lower - 0.5 and upper + 0.5 as is_inside
from kept_update
join season_run using (fishery, species, year)
where fishery = $fishery and species = $species and year = $year
order by day
