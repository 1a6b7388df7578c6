-- The fish that have no day.
select
    site, kind, label, stock, fish,
    first_date - make_date($year, 1, 1) + 1 as first_day,
    last_date - make_date($year, 1, 1) + 1 as last_day,
    strftime(first_date, '%-d %B') || ' to ' || strftime(last_date, '%-d %B') as period
from adjusted_lump
where fishery = $fishery and species = $species and year = $year and kind <> 'other'
order by first_date, site
