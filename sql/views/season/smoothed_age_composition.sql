-- The run's ages on each sampling date, and their moving average over three sampling dates. The
-- season's first and last dates are not smoothed. Samples of one reference date are pooled.
-- One row per fishery, species, sampling date and age seen that season.
with pooled as materialized (
    select fishery, species, year, date, age, sum(fish) as fish
    from sample_age_count
    join run_sample using (sample_id)
    where status = 'used'
    group by fishery, species, year, date, age
),
dates as (
    select fishery, species, year, date, sum(fish)::bigint as aged
    from pooled
    group by fishery, species, year, date
),
ages as (
    select distinct fishery, species, year, age from pooled
),
filled as (
    select fishery, species, year, date, age, coalesce(fish, 0)::bigint as fish, aged
    from dates
    join ages using (fishery, species, year)
    left join pooled using (fishery, species, year, date, age)
)
select
    fishery,
    species,
    year,
    date,
    age,
    fish,
    aged,                     -- all the fish aged on that date (fish)
    fish / aged as observed,  -- this age's part of them (0 to 1)
    coalesce(
        (lag(fish / aged) over in_turn + fish / aged + lead(fish / aged) over in_turn) / 3,
        fish / aged
    ) as proportion           -- its mean with the sampling dates on either side (0 to 1)
from filled
window in_turn as (partition by fishery, species, year, age order by date)
