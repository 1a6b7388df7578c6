-- On what dates had a quarter, half and three quarters of each year's counted fish passed a site?
-- A season still under way has the dates of its count so far.
-- $site: a site
-- $species =: only this species
with running as (
    select
        fishery,
        species,
        year(date + days_to_reference - season_offset) as year,
        date,
        fish,
        sum(fish) over (season order by date) / nullif(sum(fish) over season, 0) as passed
    from daily_count
    join site using (site_id)
    join fishery_season using (fishery_id)
    where site.name = $site and species = coalesce($species, species)
    window season as (partition by site_id, species, year(date + days_to_reference - season_offset))
)
select
    fishery,
    species,
    year,
    sum(fish) as fish,
    min(date) filter (passed >= 0.25) as quarter,
    min(date) filter (passed >= 0.5) as half,
    min(date) filter (passed >= 0.75) as three_quarters,
    max(date) as last_count
from running
group by fishery, species, year
order by fishery, species, year
