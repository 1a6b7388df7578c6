-- The estimates of missed passage that stand. A count or a lump that was loaded later takes the
-- place of one.
-- One row per site, species and date.
select
    site_id,
    fishery,
    site,
    species,
    year(date + days_to_reference - season_offset) as year,  -- the season
    date,
    fish,
    lower,
    upper,
    method,
    known_date
from passage_estimate
join named_site using (site_id)
anti join daily_count using (site_id, species, date)
where kind = 'escapement' and not exists (
    select 1
    from lump_count as lump
    where lump.site_id = passage_estimate.site_id and lump.species = passage_estimate.species
        and passage_estimate.date between lump.first_date and lump.last_date
)
