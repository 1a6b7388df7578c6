-- When each fishery's season begins. A season is named for the year in which it begins, so a
-- reference date is in the season year(date - season_offset). Its days are numbered from 1 January
-- of that year, and go on counting past New Year.
-- One row per fishery.
select
    fishery_id,
    fishery.name as fishery,
    coalesce(month, 1) as start_month,  -- month of the season's first reference date (1 to 12)
    coalesce(day, 1) as start_day,      -- its day of the month
    to_months(start_month - 1) + to_days(start_day - 1)
        as season_offset                -- from 1 January to the season's first date
from fishery
left join season_start using (fishery_id)
