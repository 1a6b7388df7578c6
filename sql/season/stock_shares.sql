-- One year's stock shares, by reference date. A stock keeps one spelling.
select
    site,
    source,
    stock_share.date + days_to_reference as date,
    age,
    min(stock) over (partition by lower(stock)) as stock,
    stock_share.share,
    sampled
from stock_share
join named_site using (site_id)
where fishery = $fishery
    and species = $species
    and year(stock_share.date + days_to_reference - season_offset) = $wanted_year
    and stock_share.date <= $until
