-- A season's lumps whose site also has fish counted by day within their period.
select site, first_date, last_date, sum(daily.fish) as counted
from adjusted_lump as lump
join adjusted_site_count as daily using (fishery, species, site, kind)
where fishery = $fishery and species = $species and lump.year = $year and kind <> 'other'
    and date between first_date and last_date and daily.fish > 0
group by site, first_date, last_date
order by site, first_date
