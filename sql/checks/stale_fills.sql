-- Seasons in which a count beside a filled day has been loaded or corrected since they were filled,
-- or whose fishery has since been given another start.
-- Severity: warning
select distinct
    concat(site, ' ', species) as subject,
    year,
    'counts beside a filled gap have changed since it was estimated; fill it again' as problem
from filled_day
join passage_estimate as estimate using (site_id, species, date)
where exists (
    select 1
    from daily_count as beside
    where beside.site_id = estimate.site_id and beside.species = estimate.species
        and abs(beside.date - estimate.date) = 1 and beside.load_id > estimate.load_id
)
union
select
    concat(site, ' ', species),
    year,
    'the start of the season has changed since it was filled; fill it again'
from filled_day
join passage_estimate as estimate using (site_id, species, date)
join site as counter using (site_id)
join season_start using (fishery_id)
where season_start.load_id > estimate.load_id
order by all
