-- The stocks and groups that a run forecast, or tried to.
select stock, bool_or(has_total) as has_total
from (
    select run_id, stock, species, is_final and age is null as has_total
    from forecast_row
    where kind = 'forecast'
    union all
    select run_id, stock, species, false from forecast_note where severity <> 'judgement'
)
join this_run using (run_id, species)
group by stock
