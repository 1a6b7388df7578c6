-- What the plan stated, left out or overrode, with its reasons.
select stock, age, method as kind, message
from forecast_note
join this_run using (run_id, species)
left join this_stock using (stock, species)
left join run_stock as tree using (run_id, stock, species)
where severity = 'judgement'
    and method <> 'sum_of_bounds'  -- `summed` tells of that.
    and (position is not null or tree.parent in (select stock from this_stock))
order by method <> 'stated', method, position, stock, age
