-- Each method's share of each day and lump. A lump takes the mean share over its period, except in
-- the splits that lead to the stock it is known to belong to.
-- One row per reconstruction, split, method and day or lump.
with days as (
    select
        reconstruction_id, lump_site, first_date, stock,
        first_date + unnest(range(last_date - first_date + 1))::integer as date
    from run_period
),
means as (
    select
        reconstruction_id, split, method, weight, lump_site, first_date, stock,
        avg(catch_share) as catch_share,
        avg(escapement_share) as escapement_share
    from days
    join daily_split_share using (reconstruction_id, date)
    group by reconstruction_id, split, method, weight, lump_site, first_date, stock
)
select
    means.reconstruction_id,
    means.split,
    method,
    weight,
    lump_site,
    first_date,
    coalesce(is_second::integer, catch_share) as catch_share,
    coalesce(is_second::integer, escapement_share) as escapement_share
from means
left join split_path
    on split_path.reconstruction_id = means.reconstruction_id
    and split_path.split = means.split
    and lower(split_path.part) = lower(means.stock)
