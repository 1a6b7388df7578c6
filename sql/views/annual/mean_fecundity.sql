-- Eggs per female over all years, weighted by the females examined. The figure for all ages comes
-- from the rows with no age or, in a year that has none, from that year's ages together.
-- One row per stock and age.
with samples as (
    select stock_id, age, females, eggs from fecundity
    union all
    select stock_id, '', females, eggs
    from fecundity
    qualify bool_and(age <> '') over (partition by stock_id, year)
)
select
    stock,
    species,
    nullif(age, '') as age,                        -- age class of the females; null for all
    sum(females)::integer as females,              -- females examined (fish)
    sum(females * eggs) / sum(females) as eggs,    -- mean fecundity (eggs per female)
    stock_id
from samples
join named_stock using (stock_id)
group by stock_id, stock, species, age
