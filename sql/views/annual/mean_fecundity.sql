-- Eggs per female over all years, weighted by the females examined. The figure for all ages comes
-- from the rows with no age or, in a year that has none, from that year's ages together.
-- After `set variable fecundity_before = 1990`, it is as it stood before that year.
-- One row per stock and age.
with known as (
    select stock_id, year, age, females, eggs
    from fecundity
    where year < coalesce(getvariable('fecundity_before'), 9999)
),
samples as (
    select stock_id, age, females, eggs, age = '' as is_unaged from known
    union all
    select stock_id, '', females, eggs, false
    from known
    qualify bool_and(age <> '') over (partition by stock_id, year)
)
select
    stock,
    species,
    nullif(age, '') as age,                        -- age class of the females; null for all
    sum(females)::integer as females,              -- females examined (fish)
    sum(females * eggs) / sum(females) as eggs,    -- mean fecundity (eggs per female)
    stock_id,
    bool_or(is_unaged) as has_unaged_sample        -- whether any was loaded with no age
from samples
join named_stock using (stock_id)
group by stock_id, stock, species, age
