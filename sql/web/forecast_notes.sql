-- What the run says of its forecasts: cautions, judgement, and methods that gave nothing.
select stock, severity, method, string_agg(distinct age, ', ' order by age) as ages, message
from forecast_note
join forecast_run using (run_id)
join (from run_stock where run_id = $run) using (stock, species)
where run_id = $run and species = $species and return_year = first_year and (
    stock = $stock
    or stock in (select member from group_member where stock = $stock and species = $species)
        and severity <> 'declined'
)
group by stock, severity, method, message
order by stock <> $stock, stock, severity, method
