-- On what dates had a quarter, half and three quarters of each year's fish passed a site?
-- Filled days are included, and lumps are not.
-- A season still under way has the dates of its count so far.
-- $site: a site
-- $species =: only this species
with running as (
    select
        fishery,
        species,
        year,
        recorded_date as date,
        recorded as fish,
        is_filled,
        sum(recorded) over (season order by recorded_date)
            / nullif(sum(recorded) over season, 0) as passed
    from adjusted_site_count
    where site = $site and species = coalesce($species, species)
    window season as (partition by fishery, species, year)
)
select
    fishery,
    species,
    year,
    sum(fish) as fish,
    min(date) filter (passed >= 0.25) as quarter,
    min(date) filter (passed >= 0.5) as half,
    min(date) filter (passed >= 0.75) as three_quarters,
    max(date) filter (not is_filled) as last_count
from running
group by fishery, species, year
order by fishery, species, year
