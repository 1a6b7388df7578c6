-- The aged fish in each sample. An ocean age alone gives no brood year, so such fish are left out
-- wherever most of the site's fish that season have a fuller age.
-- One row per sample and age.
with tallies as (
    select sample_id, age, sum(fish) as fish
    from sampled_fish
    where age <> '' and fish > 0
    group by sample_id, age
),
partly_aged as (
    select site_id, species, year
    from tallies
    join season_sample using (sample_id)
    group by site_id, species, year
    having sum(fish) filter (age like 'x.%') * 2 < sum(fish)
)
select
    sample_id,
    age,                   -- age class; "other" if aged, but pooled or of a class that is lost
    fish::bigint as fish   -- fish of that age (fish)
from tallies
join season_sample using (sample_id)
left join (select partly_aged.*, true as has_fuller from partly_aged) using (site_id, species, year)
where has_fuller is null or age not like 'x.%'
