-- Past runs beside their hindcasts, and beside the naive and issued forecasts.
select source, method, return_year, point, actual
from hindcast_error
where run_id = $run and stock = $stock and species = $species and age is null and source <> 'method'
order by source, method, return_year
