-- Complete runs of stocks and groups. A group's run is the sum of its members' in the years when
-- they all have one. Its own harvest plus escapement counts only in the other years.
-- One row per stock or group, and return year.
with complete as (
    select stock, species, fishery, return_year, run from stock_run where is_complete
),
membership as (
    select stock, species, fishery, member, members from group_member
),
runs as (
    select stock, species, fishery, return_year, run, false as is_sum
    from complete
    union all
    select membership.stock, membership.species, membership.fishery, return_year, sum(run), true
    from membership
    join complete on complete.stock = member and complete.species = membership.species
    group by membership.stock, membership.species, membership.fishery, return_year, members
    having count(*) = members
),
parents as (
    select distinct stock, species, true as is_parent from membership
)
select
    stock,
    species,
    fishery,
    return_year,
    run,                       -- catch plus escapement (fish)
    is_sum or is_parent is not null as is_group,  -- whether other stocks sum to it
    return_year as known_year  -- year in which the row became known
from runs
left join parents using (stock, species)
qualify is_sum = bool_or(is_sum) over (partition by stock, species, return_year)
