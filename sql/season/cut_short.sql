-- Earlier seasons whose last three days of counts hold more than $most of their fish.
with days as (
    select year, run, date > max(date) over (partition by year) - 3 as is_late
    from adjusted_daily_run
    where fishery = $fishery and species = $species and year < $year
)
select year
from days
anti join (from adjusted_lump where fishery = $fishery and species = $species) using (year)
group by year
having sum(run) > 0 and sum(run) filter (is_late) > $most * sum(run)
order by year
