-- Sites with the name of their fishery.
-- One row per site.
select
    site.site_id,
    fishery.name as fishery,
    site.name as site,
    site.kind,
    site.days_to_reference,
    site.share
from site
join fishery using (fishery_id)
