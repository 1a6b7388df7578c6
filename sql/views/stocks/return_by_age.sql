-- Adult returns by age. Pink salmon all return at two years, aged or not.
-- One row per stock, return year and age.
with aged as (
    select
        stock_id,
        return_year,
        age_class.*,
        fish
    from stock_return
    join age_class using (age)
),
dated as (
    select
        aged.* exclude (total_age),
        stock,
        species,
        fishery,
        coalesce(total_age, case when species = 'pink' then 2 end) as total_age
    from aged
    join named_stock using (stock_id)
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
    return_year as known_year               -- year in which the row became known
from dated
