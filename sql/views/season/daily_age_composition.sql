-- The daily run by age. Smoothed proportions are interpolated in a straight line between sampling
-- dates, and held level before the first and after the last. A season with no samples has no rows.
-- One row per fishery, species, reference date and age.
with stretches as (
    select
        fishery,
        species,
        year,
        age,
        date as sampling_date,
        proportion,
        coalesce((next_proportion - proportion) / (next_date - date), 0) as daily_change,
        case when is_first then first_date else date end as start,
        coalesce(next_date, last_date + 1) as stop
    from smoothed_age_composition
    join season_run using (fishery, species, year)
),
days as (
    select stretches.*, start + unnest(range(stop - start))::integer as date from stretches
),
interpolated as (
    select
        fishery, species, year, date, age,
        proportion + daily_change * greatest(date - sampling_date, 0) as proportion
    from days
)
select
    fishery,
    species,
    date,
    age,
    proportion,                -- the age's part of the day's run (0 to 1)
    run * proportion as fish,  -- the day's run at this age (fish)
    year
from interpolated
join adjusted_daily_run using (fishery, species, year, date)
