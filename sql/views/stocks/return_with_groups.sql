-- Returns by age of stocks and groups together. A group's are the sums of its members' in the years
-- when they all have returns. Its own harvest plus escapement counts only in the other years.
-- One row per stock or group, return year and age.
with returned as (
    select stock, species, fishery, return_year, age, fish, false as is_sum from return_by_age
    union all
    select stock, species, fishery, return_year, age, fish, true from group_return_by_age
)
select
    stock,
    species,
    fishery,
    return_year,
    age,
    fish,
    return_year as known_year  -- year in which the row became known
from returned
qualify is_sum = bool_or(is_sum) over (partition by stock, species, return_year)
