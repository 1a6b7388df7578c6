-- The sum of the whole runs of $stocks, from their brood tables, in earlier years when all have one.
select return_year as year, sum(run) as run
from these_stocks.annual_run
where list_contains($stocks::varchar[], stock) and species = $species and return_year < $year
group by return_year
having count(*) = len($stocks::varchar[])
order by year
