-- Spawners and the recruits they produced. A brood is complete when the stock has returns for
-- every year from its youngest age to its oldest, and the brood's ages that have values make up
-- 95% of the stock's record. Until then it has no recruits: unfinished is not small.
-- One row per stock and brood year.
with counts as (
    select stock, species, fishery, brood_year, return_year, total_age, fish, share
    from return_share
    where brood_year is not null
    union all by name
    select stock, species, fishery, brood_year, spawners from spawning_escapement
),
-- A row for each brood, and one for each year with returns. Reading the returns only once lets a
-- query for one stock skip all the others.
years as (
    select
        stock,
        species,
        fishery,
        brood_year,
        return_year,
        max(spawners) as spawners,
        sum(fish) as fish,
        sum(share) as coverage,
        min(min(total_age) filter (fish > 0)) over by_stock as youngest,
        max(max(total_age) filter (fish > 0)) over by_stock as oldest
    from counts
    group by stock, species, fishery, grouping sets (brood_year, return_year)
    window by_stock as (partition by stock, species, fishery)
),
broods as (
    select
        years.*,
        coverage >= least_coverage and oldest - youngest + 1 = count(return_year) over (
            partition by stock, species, fishery order by coalesce(brood_year, return_year, 0)
            range between coalesce(youngest, 0) following and coalesce(oldest, 0) following
        ) as is_complete
    from years
    cross join completeness_rule
    qualify brood_year is not null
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
