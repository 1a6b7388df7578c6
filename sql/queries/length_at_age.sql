-- Are the fish getting smaller? The mean length of sampled fish, by year, age and sex.
-- $site: a site
-- $species =: only this species
select
    fishery.name as fishery,
    species,
    year,
    age,
    sex,
    sum(fish) as measured,
    weighted_avg(length, fish) as mean_length_mm
from sampled_fish
join sample using (sample_id)
join site using (site_id)
join fishery using (fishery_id)
where site.name = $site
    and species = coalesce($species, species)
    and length is not null
    and age <> ''
group by fishery.name, species, year, age, sex
order by fishery, species, age, sex, year
