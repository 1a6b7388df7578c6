-- Returns by age summed over a group, for years in which every member has returns.
-- One row per group, return year and age.
with pooled as (
    select
        group_member.stock,
        group_member.species,
        group_member.fishery,
        members,
        member,
        return_year,
        brood_year,
        age,
        total_age,
        fish
    from group_member
    join return_by_age as returned
        on returned.stock = member and returned.species = group_member.species
    qualify count(distinct member)
        over (partition by group_member.stock, group_member.species, return_year) = members
)
select
    stock,
    species,
    fishery,
    return_year,
    brood_year,
    age,
    total_age,
    sum(fish) as fish,         -- adults returning to all members (fish)
    return_year as known_year  -- year in which the row became known
from pooled
group by stock, species, fishery, return_year, brood_year, age, total_age
