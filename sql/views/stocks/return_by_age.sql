-- Adult returns by age. A year with no loaded returns takes its total_return, split by its sampled
-- age shares if it has any. Pink salmon all return at two years, aged or not.
-- One row per stock, return year and age.
with counts as (
    select
        stock, species, fishery, return_year, age, fish,
        load_id in (select load_id from load_log where kind = 'reconstruction') as is_estimate
    from stock_return
    join named_stock using (stock_id)
    union all
    select stock, species, fishery, return_year, coalesce(age, ''), run * coalesce(share, 1), true
    from total_return
    anti join stock_return using (stock_id, return_year)
    left join sampled_age_share using (stock_id, return_year)
    where run is not null
),
dated as (
    select
        stock,
        species,
        fishery,
        return_year,
        age,
        coalesce(total_age, cycle) as total_age,
        freshwater_age,
        ocean_age,
        notation,
        fish,
        is_estimate
    from counts
    join age_class using (age)
    left join species_cycle using (species)
)
select
    stock,
    species,
    fishery,
    return_year,
    return_year - total_age as brood_year,  -- year in which the parents spawned
    nullif(age, '') as age,                 -- age class, European where known; null if not aged
    total_age,
    freshwater_age,
    ocean_age,
    notation,
    fish,
    is_estimate,                            -- whether it comes from total_return or a reconstruction
    return_year as known_year               -- year in which the row became known
from dated
