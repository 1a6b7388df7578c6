-- What each method would make of each split, with the splits above it as the plan chose them.
-- One row per fishery, species, year, split, method and part.
with totals as (
    select
        reconstruction_id, split, method, weight, first_part, second_part,
        sum(catch) as catch,
        sum(escapement) as escapement,
        sum(catch * catch_share) as second_catch,
        sum(escapement * escapement_share) as second_escapement
    from period_split_share
    join run_split using (reconstruction_id, split)
    join period_part_run using (reconstruction_id, lump_site, first_date)
    where part = parent
    group by reconstruction_id, split, method, weight, first_part, second_part
),
sides as (
    select
        reconstruction_id, split, method, weight, is_second,
        case when is_second then second_part else first_part end as part,
        case when is_second then second_catch else catch - second_catch end as catch,
        case when is_second then second_escapement else escapement - second_escapement end
            as escapement
    from totals
    cross join (values (false), (true)) as side (is_second)
)
select
    fishery,
    species,
    year,
    split,
    method,
    weight,
    part,
    is_second,  -- whether it is the part whose share the method estimates
    catch,
    escapement,
    coalesce(catch, 0) + coalesce(escapement, 0) as run  -- catch plus escapement (fish)
from sides
join latest_reconstruction using (reconstruction_id)
