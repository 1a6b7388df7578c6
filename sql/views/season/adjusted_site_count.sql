-- Each site's counts, moved to the day those fish passed the reference point, and cut to the part
-- that was bound for the fishery.
-- One row per site, species and date.
select
    fishery,
    species,
    site,
    kind,
    daily_count.date as recorded_date,            -- date at the site
    daily_count.date + days_to_reference as date, -- date at the reference point
    daily_count.fish as recorded,                 -- the site's whole count (fish)
    daily_count.fish * share as fish,             -- the part bound for the fishery (fish)
    estimated * share as estimated,               -- how much of that was estimated, not seen (fish)
    year(daily_count.date + days_to_reference - season_offset) as year,  -- the season
    daily_count.date + days_to_reference - make_date(year, 1, 1) + 1
        as day  -- day of the season's year at the reference point, counting on past New Year (days)
from daily_count
join named_site using (site_id)
