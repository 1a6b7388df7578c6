-- What part of each year's aged fish was of each age?
-- $stock: a stock
-- $species =: only this species
-- $since = 1800: the first return year
select
    species,
    return_year,
    age,
    fish,
    100 * fish / nullif(sum(fish) over (partition by species, return_year), 0) as percent
from return_by_age
semi join annual_run using (stock, species, return_year)
where stock = $stock
    and species = coalesce($species, species)
    and return_year >= $since::integer
    and age is not null
order by species, return_year, ocean_age, total_age
