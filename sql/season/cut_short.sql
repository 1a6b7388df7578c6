-- Earlier seasons whose last three days of counts hold more than $most of their fish.
with days as (
    select year, fish as run, date > max(date) over (partition by year) - 3 as is_late
    from adjusted_site_count
    where fishery = $fishery and species = $species and year < $year and kind <> 'other'
        and known_date <= $until
)
select year
from days
anti join (from adjusted_lump where fishery = $fishery and species = $species) using (year)
group by year
having sum(run) > 0 and sum(run) filter (is_late) > $most * sum(run)
order by year
