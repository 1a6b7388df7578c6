-- Seasons in which a count beside a filled day has been loaded or corrected since they were filled.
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
order by all
