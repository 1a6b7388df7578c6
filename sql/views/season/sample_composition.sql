-- The ages of the fish sampled at each site, pooled over the season and not weighted by the run.
-- One row per site, species, year and age.
with pooled as (
    select
        site_id,
        species,
        year,
        age,
        sum(fish)::bigint as fish,
        (sum(sum(fish)) over (partition by site_id, species, year))::bigint as aged
    from sample_age_count
    join season_sample using (sample_id)
    group by site_id, species, year, age
)
select
    fishery,
    species,
    site,
    year,
    age,
    fish,
    aged,                       -- all the fish aged at the site that season (fish)
    fish / aged as proportion,  -- this age's part of them (0 to 1)
    sqrt(fish / aged * (1 - fish / aged) / aged)
        as standard_error       -- binomial standard error of the proportion (0 to 1)
from pooled
join named_site using (site_id)
