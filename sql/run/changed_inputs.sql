-- The data that differ between two runs, as each year's total, for the stocks that both read.
with inputs as (
    select *
    from forecast_input
    where run_id in ($first, $second)
    qualify count(distinct run_id) over (partition by stock, species) = 2 or stock is null
)
select
    stock,
    species,
    concat(source, ' known in ', known_year) as item,
    max(total) filter (run_id = $first) as before,
    max(total) filter (run_id = $second) as after
from inputs
group by stock, species, source, known_year
having max(digest) filter (run_id = $first) is distinct from max(digest) filter (run_id = $second)
order by stock, species, source, known_year
