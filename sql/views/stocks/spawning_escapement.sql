-- Spawners after adjustments, beside the count that they came from. A year with no loaded spawners
-- takes its figure from escapement_estimate.
-- One row per stock and brood year.
with counts as (
    select
        stock_id, stock, species, fishery, brood_year, spawners,
        load_id in (select load_id from load_log where kind = 'reconstruction') as is_estimate
    from brood_year
    join named_stock using (stock_id)
    union all
    select stock_id, stock, species, fishery, year, escapement, is_estimate
    from escapement_estimate as estimate
    anti join brood_year as loaded
        on loaded.stock_id = estimate.stock_id and loaded.brood_year = estimate.year
    where escapement is not null
),
adjustments as (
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
    is_estimate,                              -- whether it is anything but a full count
    brood_year as known_year,                 -- year in which the row became known
    stock_id
from counts
left join adjustments using (stock_id, brood_year)
