-- How much each age has contributed over a stock's whole record. Shares are taken within a
-- notation, because a record may change from total ages to European ones.
-- One row per stock and age.
with by_age as (
    select stock, species, age, total_age, notation, sum(fish) as fish
    from return_by_age
    group by stock, species, age, total_age, notation
),
summed as (
    select
        by_age.*,
        sum(fish) over (partition by stock, species, notation) as in_notation,
        sum(fish) over (partition by stock, species) as in_stock
    from by_age
)
select
    stock,
    species,
    age,
    total_age,
    notation,
    fish,  -- returns at this age in all years (fish)
    case
        when in_stock = 0 then 1
        when in_notation >= 0.05 * in_stock then fish / in_notation
        else 0
    end as share  -- part of the returns in this notation; 0 in a stray notation (0 to 1)
from summed
