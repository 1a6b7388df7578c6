-- Second counters against the escapement.
select comparison.*, share, reason, abs(excess) as gap
from this_season.counter_comparison as comparison
left join (
    select distinct counter, share, reason from reconstruction_counter where reconstruction_id = $id
) using (counter)
where fishery = $fishery and species = $species and year = $year and expected is not null
order by counter
