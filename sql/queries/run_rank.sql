-- Where does one year's run rank in each stock's record? Rank 1 is the largest.
-- $year: the return year
-- $fishery =: only this fishery
select
    stock,
    species,
    run,
    rank() over (by_stock order by run desc) as rank,
    count(*) over by_stock as years,
    median(run) over by_stock as median_run
from annual_run
where fishery = coalesce($fishery, fishery)
window by_stock as (partition by stock, species)
qualify return_year = $year::integer
order by species, stock
