-- Spawners after adjustments, beside the count that they came from.
-- One row per stock and brood year.
with adjustments as (
    select
        stock_id,
        brood_year,
        sum(fish) as fish,
        string_agg(reason, '; ' order by reason) as reasons
    from spawner_adjustment
    group by stock_id, brood_year
)
select
    stock,
    species,
    fishery,
    brood_year,
    spawners as escapement,                   -- fish that passed upriver (fish)
    coalesce(fish, 0) as adjustment,          -- sum of the adjustments (fish)
    spawners + coalesce(fish, 0) as spawners, -- fish that spawned (fish)
    reasons,                                  -- why the count was adjusted
    brood_year as known_year                  -- year in which the row became known
from brood_year
join named_stock using (stock_id)
left join adjustments using (stock_id, brood_year)
