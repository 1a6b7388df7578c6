-- Each filled day's part of its gap's standard error, from the width of its 80% interval. The days
-- of a gap all err the same way, so their errors add up.
-- One row per site, species and date.
select
    fishery,
    site,
    species,
    year,
    date,
    gap.first_date::varchar as gap,               -- the gap's first date
    (day.upper - day.lower) / (2 * 1.2816) as se  -- standard error (fish)
from filled_day as day
join filled_gap as gap using (fishery, site, species, year)
where date between gap.first_date and gap.last_date
