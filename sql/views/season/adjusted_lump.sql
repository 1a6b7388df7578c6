-- Fish known only as a total over a period, moved and cut as the daily counts are.
-- One row per site, species and first date.
select
    fishery,
    species,
    year(lump_count.first_date + days_to_reference - season_offset) as year,  -- the season
    site,
    kind,
    label,
    lump_count.first_date + days_to_reference as first_date,  -- first reference date of the period
    lump_count.last_date + days_to_reference as last_date,    -- last reference date of the period
    lump_count.last_date as recorded_date,                    -- its last date, at the site
    lump_count.fish * share as fish,                          -- part bound for the fishery (fish)
    stock
from lump_count
join named_site using (site_id)
