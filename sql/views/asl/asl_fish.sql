-- The aged fish behind a site's age, sex and length table. Undated samples are left out where the
-- season has dated ones, and ocean ages alone where most fish have a fuller age.
-- One row per site, species, year, date, age and sex.
with tallies as (
    select
        fishery, site, species, year, recorded_date as date, age, coalesce(sex, 'unknown') as sex,
        sum(fish)::bigint as n,
        coalesce(sum(fish) filter (length is not null), 0)::bigint as measured,
        coalesce(sum(fish * length), 0) as length_sum,
        coalesce(sum(fish * length ^ 2), 0) as length_squares
    from sampled_fish
    join season_sample using (sample_id)
    where age <> '' and fish > 0
    group by fishery, site, species, year, recorded_date, age, sampled_fish.sex
),
fully_aged as (
    from tallies
    window season as (partition by fishery, site, species, year)
    qualify age not like 'x.%' or 2 * sum(n * (age like 'x.%')::integer) over season >= sum(n) over season
)
select
    fishery,
    site,
    species,
    year,            -- the season
    date,            -- date at the site; null if no sample of the season has one
    age,             -- age class
    sex,             -- F, M or unknown
    n,               -- how many were aged (fish)
    measured,        -- how many of them have a length (fish)
    length_sum,      -- sum of their lengths (mm)
    length_squares   -- sum of their squared lengths
from fully_aged
qualify date is not null or count(date) over (partition by fishery, site, species, year) = 0
