-- How much each age has contributed over a stock's whole record.
-- One row per stock and age.
select
    stock,
    species,
    age,
    total_age,
    notation,
    sum(fish) as fish,  -- returns at this age in all years (fish)
    min(share) as share
from return_share
group by stock, species, age, total_age, notation
