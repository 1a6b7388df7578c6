-- How large were the last runs, and how does each compare with the ten years before it?
-- $stock: a stock or group
-- $species =: only this species
-- $years = 10: how many runs to list
select
    stock,
    species,
    return_year,
    run,
    avg(run) over (by_year range between 10 preceding and 1 preceding) as mean_before,
    100 * run / nullif(mean_before, 0) as percent_of_mean
from annual_run
where stock = $stock and species = coalesce($species, species)
window by_year as (partition by stock, species order by return_year)
qualify row_number() over (partition by stock, species order by return_year desc) <= $years::integer
order by species, return_year
