-- The days for which a fishery has estimates, standing or not.
select site_id, site, species, year(date + days_to_reference - season_offset) as year, date
from passage_estimate
join named_site using (site_id)
where fishery = $fishery
