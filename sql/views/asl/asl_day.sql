-- The fish that a site's samples stand for: its whole count, with filled days, and with lumps
-- spread evenly over their days.
-- One row per site, species, year and date.
with pieces as (
    select fishery, site, species, year, recorded_date as date, recorded as fish
    from adjusted_site_count
    union all
    select
        fishery, site, species, year(first_date + days_to_reference - season_offset),
        first_date + unnest(range(last_date - first_date + 1))::integer,
        fish / (last_date - first_date + 1)
    from lump_count
    join named_site using (site_id)
)
select
    fishery,
    site,
    species,
    year,
    date,              -- date at the site
    sum(fish) as fish  -- passage or catch (fish)
from pieces
group by fishery, site, species, year, date
