-- Second counters against the escapement, day by day, while they counted.
select counter, first_date - make_date($year, 1, 1) + 1 as day, counted, expected
from this_season.daily_counter_comparison
where fishery = $fishery and species = $species and year = $year and first_date = last_date
    and counted is not null
order by counter, day
