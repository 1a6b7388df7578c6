-- Spawners of stocks and groups together. A group's are the sum of its members' in the years when
-- they all have a count. Its own escapement counts only in the other years.
-- One row per stock or group, and brood year.
with counted as (
    select stock, species, fishery, brood_year, escapement, spawners, false as is_sum
    from spawning_escapement
    union all
    select stock, species, fishery, brood_year, escapement, spawners, true from group_spawners
)
select
    stock,
    species,
    fishery,
    brood_year,
    escapement,
    spawners,
    brood_year as known_year  -- year in which the row became known
from counted
qualify is_sum = bool_or(is_sum) over (partition by stock, species, brood_year)
