-- Each site's counts, moved to the day those fish passed the reference point, and cut to the part
-- that was bound for the fishery. Days that `weirhouse fill` estimated are among them.
-- One row per site, species and date.
with days as (
    select site_id, species, date, fish, estimated, false as is_filled, date as known_date
    from daily_count
    union all
    select site_id, species, date, fish, fish, true, known_date
    from filled_day
)
select
    fishery,
    species,
    site,
    kind,
    days.date as recorded_date,            -- date at the site
    days.date + days_to_reference as date, -- date at the reference point
    days.fish as recorded,                 -- the site's whole count (fish)
    days.fish * share as fish,             -- the part bound for the fishery (fish)
    days.estimated * share as estimated,   -- how much of that was estimated, not seen (fish)
    year(days.date + days_to_reference - season_offset) as year,  -- the season
    days.date + days_to_reference - make_date(year, 1, 1) + 1
        as day,  -- day of the season's year at the reference point, counting on past New Year (days)
    days.estimated as recorded_estimated,  -- how much of the whole count was estimated (fish)
    is_filled,   -- whether the day has no count, and `weirhouse fill` estimated it
    known_date   -- date at the site; if filled, that of the last count used, where that is later
from days
join named_site using (site_id)
