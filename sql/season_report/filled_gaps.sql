-- The gaps that were filled.
select
    site, strftime(first_date, '%-d %b') as first_date, strftime(last_date, '%-d %b') as last_date,
    days, method, fish, lower, upper
from filled_gap
where fishery = $fishery and species = $species and year = $year
order by site, filled_gap.first_date
