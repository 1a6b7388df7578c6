-- The seasons that have counts, newest first.
select year, max(recorded_date) as last_date, max(recorded_date) + 1 as next_date
from adjusted_site_count
where fishery = $fishery and species = $species and kind <> 'other' and not is_filled
group by year
order by year desc
