-- The daily run by age. Smoothed proportions are interpolated in a straight line between sampling
-- dates, and held level before the first and after the last. A season with no samples has no rows.
-- One row per fishery, species, reference date and age.
with sampled as (
    select
        fishery,
        species,
        year,
        date,
        list(age order by age) as ages,
        list(proportion order by age) as proportions
    from smoothed_age_composition
    group by fishery, species, year, date
),
stretches as (
    select
        sampled.*,
        case when lag(date) over in_turn is null then make_date(year, 1, 1) else date end as start,
        lead(date) over in_turn - date as days,
        coalesce(lead(proportions) over in_turn, proportions) as next_proportions
    from sampled
    window in_turn as (partition by fishery, species, year order by date)
),
by_age as (
    select
        daily.fishery,
        daily.species,
        daily.year,
        daily.date,
        run,
        coalesce(greatest(daily.date - stretches.date, 0) / days, 0) as progress,
        unnest(ages) as age,
        unnest(proportions) as behind,
        unnest(next_proportions) as ahead
    from adjusted_daily_run as daily
    asof join stretches
        on stretches.fishery = daily.fishery
        and stretches.species = daily.species
        and stretches.year = daily.year
        and daily.date >= stretches.start
)
select
    fishery,
    species,
    date,
    age,
    behind + (ahead - behind) * progress as proportion,    -- the age's part of the day's run (0 to 1)
    run * (behind + (ahead - behind) * progress) as fish,  -- the day's run at this age (fish)
    year
from by_age
