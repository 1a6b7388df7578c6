-- A fishery's years of stock shares, and how much later than its samples each stock's mean day
-- falls in a usual year.
with years as (
    select
        species,
        source,
        min(stock) as stock,
        year(stock_share.date + days_to_reference - season_offset) as year,
        sum(stock_share.share * julian(date)) / nullif(sum(stock_share.share), 0)
            - avg(julian(date)) as lateness
    from stock_share
    join named_site using (site_id)
    where fishery = $fishery
    group by species, source, lower(stock), year
)
select species, source, min(stock) as stock, list(year) as years, median(lateness) as lateness
from years
group by species, source, lower(stock)
order by lateness
