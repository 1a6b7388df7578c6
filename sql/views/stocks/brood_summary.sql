-- Spawners and the recruits they produced. A brood is complete when the stock has returns for
-- every year from its youngest age to its oldest, and the brood's ages that have values make up
-- 95% of the stock's record. Until then it has no recruits: unfinished is not small.
-- One row per stock and brood year.
with lifespan as (
    select stock, species, min(total_age) as youngest, max(total_age) as oldest
    from age_share
    where fish > 0
    group by stock, species
),
by_notation as (
    select
        returned.stock,
        returned.species,
        returned.fishery,
        brood_year,
        sum(returned.fish) as fish,
        sum(share) as coverage
    from return_by_age as returned
    join age_share
        on age_share.stock = returned.stock
        and age_share.species = returned.species
        and age_share.age is not distinct from returned.age
    where brood_year is not null
    group by returned.stock, returned.species, returned.fishery, brood_year, returned.notation
),
by_brood as (
    select stock, species, fishery, brood_year, sum(fish) as fish, sum(coverage) as coverage
    from by_notation
    group by stock, species, fishery, brood_year
),
seasons as (
    select distinct stock, species, return_year from return_by_age where brood_year is not null
),
judged as (
    select
        by_brood.stock,
        by_brood.species,
        fishery,
        brood_year,
        fish,
        coverage >= 0.95 and count(return_year) = oldest - youngest + 1 as is_complete
    from by_brood
    join lifespan using (stock, species)
    left join seasons
        on seasons.stock = by_brood.stock
        and seasons.species = by_brood.species
        and return_year between brood_year + youngest and brood_year + oldest
    group by by_brood.stock, by_brood.species, fishery, brood_year, fish, coverage, youngest, oldest
),
broods as (
    select stock, species, fishery, brood_year, spawners, fish, is_complete
    from judged
    full join spawning_escapement using (stock, species, fishery, brood_year)
)
select
    stock,
    species,
    fishery,
    brood_year,
    spawners,  -- fish that spawned, after adjustments (fish)
    case when is_complete then fish end as recruits,  -- all its returns; null if incomplete (fish)
    coalesce(is_complete, false) as is_complete,      -- whether the brood has finished returning
    fish as returned_to_date,                         -- its returns on record so far (fish)
    case when is_complete then fish / nullif(spawners, 0) end
        as return_per_spawner,                        -- recruits divided by spawners
    brood_year + coalesce(oldest, 0) as known_year    -- year in which its oldest fish return
from broods
left join lifespan using (stock, species)
