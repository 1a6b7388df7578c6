-- The fish that have no day.
select
    site, kind, label, stock, fish,
    dayofyear(first_date) as first_day,
    dayofyear(last_date) as last_day,
    strftime(first_date, '%-d %B') || ' to ' || strftime(last_date, '%-d %B') as period
from adjusted_lump
where fishery = $fishery and species = $species and year = $year and kind <> 'other'
order by first_date, site
