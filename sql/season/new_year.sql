-- The first dates, of this season and the next, with fish in both the week before and the week after.
select (make_date(year(date + 7 - season_offset), 1, 1) + season_offset)::date as start
from adjusted_site_count
join fishery_season using (fishery)
where fishery = $fishery and species = $species and kind <> 'other' and fish > 0
    and known_date <= $until and year(start) in ($year, $year + 1) and date < start + 7
group by start
having min(year) < max(year)
order by start
