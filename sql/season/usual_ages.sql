-- The ages at which a fishery's stocks have returned in other years. For every stock, they include
-- the ages that make up 1% of the run's samples, so the order of reconstructions does not matter.
with sampled as (
    select age
    from this_fishery.sample_age_count
    join run_sample using (sample_id)
    where fishery = $fishery and species = $species and status = 'used' and age <> 'other'
    group by age
    qualify sum(fish) >= 0.01 * sum(sum(fish)) over ()
)
select stock_id, age
from stock_return
join named_stock using (stock_id)
where fishery = $fishery and species = $species and return_year <> $year and fish > 0
union
select stock_id, age
from named_stock
cross join sampled
where fishery = $fishery and species = $species
