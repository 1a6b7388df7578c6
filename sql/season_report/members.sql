-- The stocks in each run and nursery lake.
select level, name, list(stock order by stock) as stocks
from reconstruction_group
where reconstruction_id = $id and level in ('run', 'nursery lake')
group by level, name, position
having list(stock) <> [name]
order by position
