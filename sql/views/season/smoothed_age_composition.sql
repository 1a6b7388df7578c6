-- The run's ages on each sampling date, and their moving average over three sampling dates. The
-- season's first and last dates are not smoothed. Samples of one reference date are pooled.
-- One row per fishery, species, sampling date and age seen that season.
with samples as materialized (
    -- The first sample of a date, and of a season, stands for it: numbers join faster than names.
    select
        run_sample.*,
        min(sample_id) over (partition by fishery, species, year) as season_key,
        min(sample_id) over (partition by fishery, species, date) as date_key
    from run_sample
    where status = 'used'
),
pooled as materialized (
    select season_key, date_key, age, sum(fish)::bigint as fish
    from sample_age_count
    join samples using (sample_id)
    group by season_key, date_key, age
),
dates as (
    select date_key, fishery, species, year, date, season_key, aged
    from (select date_key, sum(fish)::bigint as aged from pooled group by date_key)
    join samples using (date_key)
    where sample_id = date_key
),
ages as (
    select season_key, age, row_number() over () as series
    from (select distinct season_key, age from pooled)
),
filled as (
    select fishery, species, year, date, age, series, coalesce(fish, 0) as fish, aged
    from dates
    join ages using (season_key)
    left join (select date_key, age, fish from pooled) using (date_key, age)
),
neighbours as (
    select
        filled.*,
        fish / aged as observed,
        lag(fish / aged) over in_turn as previous,
        lead(fish / aged) over in_turn as next,
        lead(fish / aged, 2) over in_turn as after_next,
        lead(date) over in_turn as next_date
    from filled
    window in_turn as (partition by series order by date)
)
select
    fishery,
    species,
    year,
    date,
    age,
    fish,
    aged,      -- all the fish aged on that date (fish)
    observed,  -- this age's part of them (0 to 1)
    coalesce((previous + observed + next) / 3, observed)
        as proportion,  -- its mean with the sampling dates on either side (0 to 1)
    previous is null as is_first,  -- whether it is the season's first sampling date
    next_date,                     -- the season's next sampling date
    coalesce((observed + next + after_next) / 3, next)
        as next_proportion  -- the smoothed proportion on that date (0 to 1)
from neighbours
