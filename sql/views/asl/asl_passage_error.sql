-- The standard error that each filled gap gives to each period's passage, from the width of its
-- 80% interval. A gap that lies in two periods errs the same way in both.
-- One row per site, species, year, period and gap.
select
    period.fishery,
    period.site,
    period.species,
    period.year,
    period,
    gap.first_date::varchar as gap,                   -- the gap's first date
    sum(day.upper - day.lower) / (2 * 1.2816) as se   -- standard error (fish)
from filled_day as day
join filled_gap as gap using (fishery, site, species, year)
join asl_period as period using (fishery, site, species, year)
where day.date between gap.first_date and gap.last_date
    and day.date between period.first_date and period.last_date
group by period.fishery, period.site, period.species, period.year, period, gap.first_date
