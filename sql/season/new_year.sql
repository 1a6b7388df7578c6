-- The New Years, at either end of a season, with fish in both the week before and the week after.
select year(date + 7) as year
from adjusted_site_count
where fishery = $fishery and species = $species and kind <> 'other' and fish > 0
    and recorded_date <= $until and year(date + 7) in ($year, $year + 1)
    and year(date + 7) <> year(date - 7)
group by year(date + 7)
having min(year(date)) < max(year(date))
order by year
