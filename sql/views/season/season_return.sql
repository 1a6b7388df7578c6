-- Catch, escapement and return by stock, run and nursery lake, with the pattern of exploitation.
-- The median date is the first by which half the return had passed. It is null when it would fall
-- within the period of a lump, whose days are not known.
-- One row per fishery, species, year, level and name.
with periods as (
    select
        reconstruction_id, level, name, position, lump_site, first_date, last_date,
        sum(catch) as catch,
        sum(escapement) as escapement,
        coalesce(sum(catch), 0) + coalesce(sum(escapement), 0) as run
    from period_part_run
    join reconstruction_group using (reconstruction_id)
    where stock = part
    group by reconstruction_id, level, name, position, lump_site, first_date, last_date
),
accumulated as (
    select
        periods.*,
        sum(run) over (partition by reconstruction_id, position order by last_date)
            >= sum(run) over (partition by reconstruction_id, position) / 2 as is_past_half
    from periods
),
halved as (
    select
        accumulated.*,
        min(last_date) filter (is_past_half and run > 0)
            over (partition by reconstruction_id, position) as halfway
    from accumulated
),
summed as (
    select
        reconstruction_id, level, name, position,
        sum(catch) as catch,
        sum(escapement) as escapement,
        sum(run) as run,
        coalesce(sum(run) filter (lump_site <> ''), 0) as lumped,
        coalesce(sum(catch) filter (first_date >= halfway), 0) as later_catch,
        case
            when not bool_or(
                run > 0 and first_date < last_date and halfway between first_date and last_date
            )
            then min(halfway)
        end as median_date
    from halved
    group by reconstruction_id, level, name, position
)
select
    fishery,
    species,
    year,
    level,
    name,
    catch,
    escapement,
    run,     -- the return: catch plus escapement (fish)
    lumped,  -- how much of the return has no day (fish)
    catch / nullif(catch + escapement, 0) as exploitation_rate,  -- catch over return (0 to 1)
    median_date,                                  -- the date on which half the return had passed
    median_date - make_date(year, 1, 1) + 0.5::double
        as median_day,                            -- the start of that date (days)
    case when median_date is not null then later_catch / nullif(catch, 0) end
        as catch_after_median,  -- part of the catch taken from the median day on (0 to 1)
    position
from summed
join latest_reconstruction using (reconstruction_id)
