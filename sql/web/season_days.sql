-- Each day's escapement, as it was seen or estimated.
select
    date,
    sum(fish - coalesce(estimated, 0)) as counted,
    nullif(sum(estimated), 0) as estimated
from adjusted_site_count
where fishery = $fishery and species = $species and year = $year and kind = 'escapement'
    and site = coalesce($site, site)
group by date
order by date
