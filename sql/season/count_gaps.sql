-- Escapement sites with days that have neither a count nor a lump, within their season.
with counted as (
    select site, date
    from adjusted_site_count
    where fishery = $fishery and species = $species and year = $year and kind = 'escapement'
    union
    select site, first_date + unnest(range(last_date - first_date + 1))::integer
    from adjusted_lump
    where fishery = $fishery and species = $species and year = $year and kind = 'escapement'
)
select site, max(date) - min(date) + 1 - count(*) as missing
from counted
group by site
having missing > 0
order by site
