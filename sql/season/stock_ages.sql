-- Each stock's return by age under one method, before and after capping. Every stock starts with the
-- ages of the whole run on its days. One with a standard then takes the standard's ages, and the
-- others of its run share the difference by their sizes. The cap raises negatives to zero and
-- shrinks the other stocks alike, so that each age's total holds.
-- It reads given_stock (stock, run), given_run (as period_part_run), given_age (as period_ages.sql)
-- and given_standard (stock, age, fish). $noise is the rounding error allowed, in fish.
with scaled as (
    select
        part as stock,
        age,
        sum((coalesce(catch, 0) + coalesce(escapement, 0)) * proportion) as fish
    from given_run
    join given_age using (lump_site, first_date)
    group by part, age
),
standards as (
    select stock::varchar as stock, age::varchar as age, fish::double as sampled from given_standard
),
sized as (
    select
        stock,
        run,
        age,
        coalesce(fish, 0) as by_day,
        sum(coalesce(fish, 0)) over by_stock as size,
        coalesce(sampled, 0) / sum(sampled) over by_stock as own_share  -- Null with no standard.
    from given_stock
    cross join (select age from given_age union select age from standards)
    left join scaled using (stock, age)
    left join standards using (stock, age)
    window by_stock as (partition by stock)
),
subtracted as (
    select
        stock,
        age,
        coalesce(
            size * own_share,
            by_day + coalesce(sum(by_day - size * own_share) over in_run, 0)
                * (size + $noise) / sum(size + $noise) filter (own_share is null) over in_run
        ) as fish
    from sized
    window in_run as (partition by run, age)
),
cleaned as (
    select stock, age, case when fish <= -$noise then fish else greatest(fish, 0) end as uncapped
    from subtracted
)
select
    stock,
    age,
    uncapped,
    greatest(uncapped, 0) * coalesce(
        greatest(sum(uncapped) over at_age, 0) / nullif(sum(greatest(uncapped, 0)) over at_age, 0), 0
    ) as capped
from cleaned
window at_age as (partition by age)
