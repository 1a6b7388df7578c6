-- Each class's share and mean length within each period. Where a period has one measured fish of a
-- class, the variance of their lengths is that of the class over the season.
-- One row per site, species, year, period, age and sex.
with periods as materialized (
    from asl_period
),
tallies as (
    select
        fishery, site, species, year, period, age, sex, sum(sampled_fish.fish) as n,
        sum(if(length is null, 0, sampled_fish.fish)) as measured,
        sum(sampled_fish.fish * length) as total, sum(sampled_fish.fish * length ^ 2) as squares
    from asl_sample
    join periods using (fishery, site, species, year)
    join sampled_fish using (sample_id)
    where (date is null or date between first_date and last_date)
        and age <> '' and sampled_fish.fish > 0 and (has_ocean_ages or age not like 'x.%')
    group by fishery, site, species, year, period, age, sex
),
named as (
    select
        fishery, site, species, year, period, if(is_of_age, tallies.age, 'all') as age,
        if(is_of_sex, coalesce(tallies.sex, 'unknown'), 'both') as sex, sum(n) as n,
        sum(measured) as measured, sum(total) as total, sum(squares) as squares
    from tallies, (values (true), (false)) as a (is_of_age), (values (true), (false)) as s (is_of_sex)
    group by all
),
classes as (
    select
        fishery, site, species, year, age, sex,
        (sum(squares) - sum(total) ^ 2 / sum(measured)) / nullif(sum(measured) - 1, 0) as overall
    from named
    group by fishery, site, species, year, age, sex
),
errors as (
    select fishery, site, species, year, period, sum(se ^ 2) as variance
    from asl_passage_error
    group by fishery, site, species, year, period
),
cells as (
    select
        fishery, site, species, year, period, age, sex, aged, fish, total, squares, overall,
        coalesce(n, 0)::bigint as n, coalesce(measured, 0)::bigint as measured,
        coalesce(variance, 0) as passage_variance
    from classes
    join periods using (fishery, site, species, year)
    left join named using (fishery, site, species, year, period, age, sex)
    left join errors using (fishery, site, species, year, period)
)
select
    fishery,
    site,
    species,
    year,
    period,
    age,                -- age class, or all
    sex,                -- F, M, unknown, or both
    n,
    measured,
    fish,               -- the whole period's passage or catch (fish)
    passage_variance,   -- the variance of that
    n / aged as share,  -- the class's part of the period (0 to 1)
    share * (1 - share) / nullif(aged - 1, 0)
        * if(passage_variance = 0 and fish >= aged, (fish - aged) / (fish - 1), 1)
        as share_variance,                       -- its variance; null if one fish was aged
    total / nullif(measured, 0) as mean_length,  -- mean length (mm)
    case
        when measured > 1 then abs(squares - total * mean_length) / (measured - 1)
        when measured = 1 then abs(overall)
    end as length_variance  -- variance of length among the fish; null if it is not known
from cells
