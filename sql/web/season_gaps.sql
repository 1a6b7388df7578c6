-- The season's filled gaps.
select site, first_date, last_date, method, fish, lower, upper
from filled_gap
where fishery = $fishery and species = $species and year = $year
order by site, first_date
