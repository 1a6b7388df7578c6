-- Samples with their site and season. One keeps the year that it was loaded with, unless it has a
-- date and its fishery's season does not follow the calendar.
-- One row per sample.
select
    sample_id,
    site_id,
    fishery,
    species,
    site,
    kind,
    case
        when sample.date is null or season_offset = interval 0 days then sample.year
        else year(sample.date + days_to_reference - season_offset)
    end::integer as year,                     -- the season
    sample.date as recorded_date,             -- date at the site
    sample.date + days_to_reference as date   -- date at the reference point
from sample
join named_site using (site_id)
