-- What a goal analysis reads. Recruits that were loaded as such come before the brood table's, and
-- an unfinished brood has none. An aerial count with nothing to calibrate it stands as an index.
-- A group has figures in the years when all its members do.
-- One row per stock or group, and brood year.
with parts as (
    select stock, species, brood_year, spawners, recruits as by_age from brood_summary
    union all by name
    select stock, species, brood_year, recruits as loaded
    from brood_recruits
    join named_stock using (stock_id)
    union all by name
    select
        stock,
        species,
        year as brood_year,
        case when escapement is null then aerial end as aerial_index,
        basis as counting
    from escapement_estimate as estimate
    where basis <> 'filled' or not exists (
        from brood_year as counted
        where counted.stock_id = estimate.stock_id and counted.brood_year = estimate.year
    )
),
own as materialized (
    select
        stock,
        species,
        brood_year,
        case
            when count(max(spawners)) over (partition by stock, species) = 0 then max(aerial_index)
            else max(spawners)
        end as fish,
        case when max(spawners) is null and fish is not null then 'index' else max(counting) end
            as counted_by,
        max(loaded) as loaded_recruits,
        max(by_age) as aged_recruits
    from parts
    group by stock, species, brood_year
),
summed as (
    select
        group_member.stock,
        group_member.species,
        brood_year,
        case when count(fish) filter (counted_by is distinct from 'index') = members
            then sum(fish) end as fish,
        case when bool_or(counted_by = 'filled') then 'filled' end as counted_by,
        case when count(coalesce(loaded_recruits, aged_recruits)) = members
            then sum(coalesce(loaded_recruits, aged_recruits)) end as aged_recruits
    from group_member
    join own on own.stock = member and own.species = group_member.species
    group by group_member.stock, group_member.species, brood_year, members
),
every as (
    select *, false as is_sum from own
    union all by name
    select *, true as is_sum from summed where coalesce(fish, aged_recruits) is not null
)
select
    stock,
    species,
    brood_year,
    fish as spawners,  -- fish that spawned, after adjustments (fish)
    coalesce(loaded_recruits, aged_recruits) as recruits,  -- all the brood's returns (fish)
    aged_recruits,     -- the same from the brood table alone, or from a group's members (fish)
    counted_by as counting  -- weir, tower, sonar, estimate, aerial, index or filled, if known
from every
qualify is_sum = bool_or(is_sum) over (partition by stock, species, brood_year)
