-- A stock's whole runs before the season, from its brood table, the latest first.
select run
from annual_run
where stock = $stock and species = $species and return_year < $year
order by return_year desc
