-- What the brood tables already hold for a fishery's season, and where it came from.
with stored as (
    select 'stock_return' as target, stock_id, age, fish as old, load_id
    from stock_return
    where return_year = $year
    union all
    select 'brood_year', stock_id, '', spawners, load_id from brood_year where brood_year = $year
)
select
    target,
    stock_id,
    stock,
    $year as return_year,
    $year as brood_year,
    age,
    old,
    coalesce(file, 'SQL') as file,
    kind is not distinct from 'reconstruction' as is_reconstructed
from stored
join named_stock using (stock_id)
left join load_log using (load_id)
where fishery = $fishery and species = $species
