-- The sites that have daily counts.
select fishery, site, kind, species, min(date) as first_date, max(date) as last_date, count(*) as days
from daily_count
join named_site using (site_id)
group by fishery, site, kind, species
order by fishery, species, site
