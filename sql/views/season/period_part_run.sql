-- Each day's and lump's fish, divided among the parts of the run. A split's share is the weighted
-- mean of its methods, and a part's share is the product over the splits that lead to it.
-- One row per reconstruction, part and day or lump.
with chosen as (
    select
        reconstruction_id, split, lump_site, first_date,
        least(1, sum(weight * catch_share)) as catch_share,
        least(1, sum(weight * escapement_share)) as escapement_share
    from period_split_share
    group by reconstruction_id, split, lump_site, first_date
),
shares as (
    select
        reconstruction_id, part, lump_site, first_date,
        product(case when is_second then catch_share else 1 - catch_share end) as catch_share,
        product(case when is_second then escapement_share else 1 - escapement_share end)
            as escapement_share
    from chosen
    join split_path using (reconstruction_id, split)
    group by reconstruction_id, part, lump_site, first_date
),
parts as (
    select distinct reconstruction_id, part from split_path
    union all
    select reconstruction_id, whole from latest_reconstruction
)
select
    reconstruction_id,
    part,  -- a stock, a run that is split further, or the whole
    lump_site,
    first_date,
    last_date,
    label,
    catch * coalesce(catch_share, 1) as catch,
    escapement * coalesce(escapement_share, 1) as escapement
from run_period
join parts using (reconstruction_id)
left join shares using (reconstruction_id, part, lump_site, first_date)
