-- Complete runs of stocks and groups. A group has a run only when all its members do.
-- One row per stock or group, and return year.
with complete as (
    select stock, species, fishery, return_year, run from stock_run where is_complete
)
select
    stock,
    species,
    fishery,
    return_year,
    run,                       -- catch plus escapement (fish)
    false as is_group,         -- whether the row is a sum of stocks
    return_year as known_year  -- year in which the row became known
from complete
union all
select
    group_member.stock,
    group_member.species,
    group_member.fishery,
    return_year,
    sum(run),
    true,
    return_year
from group_member
join complete on complete.stock = member and complete.species = group_member.species
group by group_member.stock, group_member.species, group_member.fishery, return_year, members
having count(*) = members
