-- Sites with the name of their fishery, and the start of its season.
-- One row per site.
select
    site.site_id,
    fishery,
    site.name as site,
    site.kind,
    site.days_to_reference,
    site.share,
    season_offset
from site
join fishery_season using (fishery_id)
