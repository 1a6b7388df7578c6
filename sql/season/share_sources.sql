-- A fishery's years of stock shares, and each stock's mean day of the year among them.
select
    species,
    source,
    min(stock) as stock,
    list(distinct year(stock_share.date + days_to_reference)) as years,
    sum(stock_share.share * dayofyear(date)) / sum(stock_share.share) - avg(dayofyear(date))
        as lateness
from stock_share
join named_site using (site_id)
where fishery = $fishery
group by species, source, lower(stock)
order by lateness
