-- A site's season by age and sex, with the samples weighted by each period's passage. An error that
-- cannot be estimated is null. A site with no counts has its samples pooled, and no number of fish.
-- One row per site, species, year, age and sex.
with weighted as (
    select
        asl_cell.*,
        greatest(coalesce(fish, 1), 0) as passage,
        passage * share as weight,
        share_variance * greatest(passage ^ 2 - passage_variance, 0) as sampling,
        if(measured > 0, weight, 0) as length_weight,
        sum(weight) over class / nullif(sum(passage) over class, 0) as season_share,
        sum(weight * mean_length) over class / nullif(sum(length_weight) over class, 0)
            as season_length,
        weight ^ 2 * length_variance / measured
            + (mean_length - season_length) ^ 2 * (sampling + share ^ 2 * passage_variance)
            as length_part
    from asl_cell
    window class as (partition by fishery, site, species, year, age, sex)
),
gaps as (
    select
        fishery, site, species, year, age, sex, sum(share * se) as in_fish,
        sum((share - season_share) * se) as in_share
    from weighted
    join asl_passage_error using (fishery, site, species, year, period)
    group by fishery, site, species, year, age, sex, gap
),
counting as (
    select
        fishery, site, species, year, age, sex, sum(in_fish ^ 2) as of_fish,
        sum(in_share ^ 2) as of_share
    from gaps
    group by fishery, site, species, year, age, sex
),
classes as (
    select
        fishery, site, species, year, age, sex, season_share, season_length,
        sum(n)::bigint as n, sum(measured)::bigint as measured, count(fish) > 0 as is_counted,
        sum(passage) as total, sum(length_weight) as length_total,
        if(count(sampling) = count(*), sum(sampling), null) as sampled,
        if(count(length_part) = count(mean_length), sum(length_part), null) as of_length
    from weighted
    group by fishery, site, species, year, age, sex, season_share, season_length
)
select
    fishery,
    site,
    species,
    year,
    age,
    sex,
    n,
    season_share as share,  -- the class's part of the season (0 to 1)
    sqrt(sampled + coalesce(of_share, 0)) / nullif(total, 0) as se_share,  -- its standard error (0 to 1)
    if(is_counted, share * total, null) as fish,  -- the class's passage or catch (fish)
    if(is_counted, sqrt(sampled + coalesce(of_fish, 0)), null) as se_fish,  -- its standard error (fish)
    season_length as mean_length,                            -- mean length (mm)
    sqrt(of_length) / nullif(length_total, 0) as se_length,  -- its standard error (mm)
    measured
from classes
left join counting using (fishery, site, species, year, age, sex)
