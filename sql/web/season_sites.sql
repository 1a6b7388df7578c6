-- A fishery's sites, those that count this species first.
select site, kind
from named_site
where fishery = $fishery and kind <> 'other'
order by site_id not in (select site_id from daily_count where species = $species), kind desc, site
