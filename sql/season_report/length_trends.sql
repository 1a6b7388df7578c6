-- Mean length by year, up to this one, of the four most measured ages. It is that of the site with
-- the most fish measured among those that have lengths this season and in two earlier ones.
with lengths as (
    from this_fishery.length_trend
    where fishery = $fishery and species = $species and year <= $year and sex = 'both'
        and age not in ('all', 'other')
    qualify max(seasons) over (partition by site, age) > 2
        and max(year) over (partition by site) = $year
),
at_site as (
    from lengths
    where site = (select site from lengths group by site order by sum(measured) desc, site limit 1)
)
select
    site, age, year, mean_length, se_length, seasons, per_decade, se_per_decade,
    year = max(year) over (partition by age) as is_last
from at_site
where age in (select age from at_site group by age order by sum(measured) desc, age limit 4)
order by try_cast(age as integer), age, year
