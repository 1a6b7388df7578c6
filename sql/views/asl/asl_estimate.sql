-- A site's season by age and sex, with the samples weighted by each period's passage. An error that
-- cannot be estimated is null. A site with no counts has its samples pooled, and no number of fish.
-- One row per site, species, year, age and sex.
with weighted as (
    select
        asl_cell.*,
        greatest(coalesce(fish, 1), 0) as passage,
        passage * share as weight,
        share_variance * greatest(passage * passage - passage_variance, 0) as sampling,
        sampling + share * share * passage_variance as variance
    from asl_cell
),
classes as materialized (
    select
        fishery, site, species, year, age, sex, sum(n)::bigint as n,
        sum(measured)::bigint as measured, count(fish) > 0 as is_counted, sum(weight) as weight,
        case when count(sampling) = count(*) then sum(sampling) end as sampled,
        sum(case when measured > 0 then weight else 0 end) as length_weight,
        sum(weight * mean_length) / nullif(length_weight, 0) as season_length,
        -- The variance over the season stands in where a period has one measured fish.
        abs(
            sum(coalesce((measured - 1) * length_variance, 0) + measured * mean_length * mean_length)
            - sum(measured * mean_length) ^ 2 / sum(measured)
        ) / nullif(sum(measured) - 1, 0)
            * sum(case when measured = 1 then weight * weight else 0 end)
            + coalesce(sum(weight * weight * length_variance / measured), 0) as within,
        -- The sum of variance * (mean_length - season_length) ^ 2, in one pass.
        abs(
            sum(variance * mean_length * mean_length)
            - 2 * season_length * sum(variance * mean_length)
            + season_length ^ 2 * sum(case when measured > 0 then variance else 0 end)
        ) as among,
        count(variance * mean_length) = count(mean_length) as has_length_error,
        list({'share': share, 'errors': gap_errors}) filter (passage_variance > 0) as in_doubt
    from weighted
    group by fishery, site, species, year, age, sex
),
seasons as (
    -- The class of all the fish is in every period, so it has the season's totals.
    select
        fishery, site, species, year, nullif(weight, 0) as total, sampled is not null as has_errors
    from classes
    where age = 'all' and sex = 'both'
),
in_gaps as materialized (
    select fishery, site, species, year, age, sex, error.gap, sum(cell.share * error.se) as in_class
    from (
        select *, unnest(cell.errors) as error
        from (select fishery, site, species, year, age, sex, unnest(in_doubt) as cell from classes)
    )
    group by fishery, site, species, year, age, sex, error.gap
),
gaps as (
    select fishery, site, species, year, gap, in_class as in_all
    from in_gaps
    where age = 'all' and sex = 'both'
),
counting as (
    select
        fishery, site, species, year, age, sex, sum(in_class ^ 2) as of_fish,
        sum((coalesce(in_class, 0) - weight / total * in_all) ^ 2) as of_share
    from classes
    join gaps using (fishery, site, species, year)
    join seasons using (fishery, site, species, year)
    left join in_gaps using (fishery, site, species, year, age, sex, gap)
    group by fishery, site, species, year, age, sex
)
select
    fishery,
    site,
    species,
    year,
    age,
    sex,
    n,
    weight / total as share,  -- the class's part of the season (0 to 1)
    case when has_errors then sqrt(sampled + coalesce(of_share, 0)) / total end
        as se_share,          -- its standard error (0 to 1)
    case when is_counted then weight end as fish,  -- the class's passage or catch (fish)
    case when is_counted and has_errors then sqrt(sampled + coalesce(of_fish, 0)) end
        as se_fish,                        -- its standard error (fish)
    season_length as mean_length,          -- mean length (mm)
    case when has_length_error then sqrt(within + among) / nullif(length_weight, 0) end
        as se_length,                      -- its standard error (mm)
    measured
from classes
join seasons using (fishery, site, species, year)
left join counting using (fishery, site, species, year, age, sex)
