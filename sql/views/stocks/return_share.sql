-- Returns beside their age's part of the stock's whole record. Shares are taken within a notation,
-- because a record may change from total ages to European ones.
-- One row per stock, return year and age.
with summed as (
    select
        return_by_age.*,
        sum(fish) over (partition by stock, species, fishery, age) as at_age,
        sum(fish) over (partition by stock, species, fishery, notation) as in_notation,
        sum(fish) over (partition by stock, species, fishery) as in_stock
    from return_by_age
)
select
    stock,
    species,
    fishery,
    return_year,
    brood_year,
    age,
    total_age,
    notation,
    fish,
    case
        when in_stock = 0 then 1
        when in_notation >= least_notation * in_stock then at_age / in_notation
        else 0
    end as share  -- the age's part of the returns in its notation; 0 in a stray notation (0 to 1)
from summed
cross join completeness_rule
