-- Each method's own forecast of the whole run, with its weight in the answer.
select method, title, point, weight, moved
from forecast_member
where run_id = $run and stock = $stock and species = $species
order by weight desc nulls last, method
