-- Each run of days whose passage `weirhouse fill` estimated, in the site's own dates and fish.
-- Where counts have since arrived for some of its days, the rest keep their part of the bounds.
-- One row per site, species and first date.
with numbered as (
    select
        filled_day.*,
        date - (row_number() over (partition by site_id, species order by date))::integer as gap
    from filled_day
)
select
    fishery,
    site,
    species,
    min(date) as first_date,  -- first date with no count, at the site
    max(date) as last_date,   -- last date with no count, at the site
    method,
    sum(fish) as fish,        -- estimated passage (fish)
    sum(lower) as lower,      -- lower end of its 80% interval (fish)
    sum(upper) as upper,      -- upper end of its 80% interval (fish)
    year,
    count(*) as days          -- length of the gap (days)
from numbered
group by fishery, site, species, year, gap, method
