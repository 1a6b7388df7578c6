-- Each class's share and mean length within each period in which it was seen.
-- One row per site, species, year, period, age and sex.
with periods as materialized (
    -- Millions of fish are grouped far faster by one number than by names.
    select *, row_number() over ()::integer as number from asl_period
),
samples as (
    -- The grouping changes no row. It tells the planner that these are fewer than the fish.
    select sample_id, min(number) as number, bool_or(has_ocean_ages) as has_ocean_ages
    from asl_sample
    join periods using (fishery, site, species, year)
    where date is null or date between first_date and last_date
    group by sample_id
),
tallies as (
    select
        number, age, coalesce(sex, 'unknown') as sex, sum(fish)::bigint as n,
        sum(case when length is null then 0 else fish end)::bigint as measured,
        sum(fish * length) as total,
        sum(fish * length * length) as squares
    from sampled_fish
    join samples using (sample_id)
    where age <> '' and fish > 0
    group by all
    having bool_or(has_ocean_ages) or age not like 'x.%'
),
sums as (
    select
        number, age, sex, sum(n)::bigint as n, sum(measured)::bigint as measured,
        sum(total) as total, sum(squares) as squares
    from tallies
    group by number, grouping sets ((age), (sex), ())
),
gaps as (
    select number, gap, sum(se) as se
    from asl_passage_error
    join periods using (fishery, site, species, year)
    where date between first_date and last_date
    group by number, gap
    having sum(se) <> 0
),
errors as (
    select number, sum(se ^ 2) as variance, list({'gap': gap, 'se': se}) as gap_errors
    from gaps
    group by number
)
select
    fishery,
    site,
    species,
    year,
    period,
    coalesce(age, 'all') as age,   -- age class, or all
    coalesce(sex, 'both') as sex,  -- F, M, unknown, or both
    n,                             -- aged fish of the class (fish)
    measured,                      -- those of them that have a length (fish)
    fish,                                       -- the whole period's passage or catch (fish)
    coalesce(variance, 0) as passage_variance,  -- the variance of that
    gap_errors,                                 -- the standard error that each gap gives to it
    n / aged as share,                          -- the class's part of the period (0 to 1)
    share * (1 - share) / nullif(aged - 1, 0)
        * case when passage_variance = 0 and fish >= aged then (fish - aged) / (fish - 1) else 1 end
        as share_variance,                       -- its variance; null if one fish was aged
    total / nullif(measured, 0) as mean_length,  -- mean length (mm)
    abs(squares - total * mean_length) / nullif(measured - 1, 0)
        as length_variance  -- variance of length among the fish; null under two measured
from (from tallies union all from sums)
join (from periods left join errors using (number)) using (number)
