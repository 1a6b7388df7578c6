-- A stock's forecast by age.
select coalesce(nullif(age, ''), 'not aged') as label, age, point, lower, upper
from forecast_row
where run_id = $run and stock = $stock and species = $species
    and kind = 'forecast' and is_final and age is not null and point >= 0.5
order by point desc
