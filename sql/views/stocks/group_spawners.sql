-- Spawners summed over a group, for years in which every member has a count.
-- One row per group and brood year.
select
    group_member.stock,
    group_member.species,
    group_member.fishery,
    brood_year,
    sum(spawners) as spawners,  -- fish that spawned in all members (fish)
    brood_year as known_year,   -- year in which the row became known
    sum(escapement) as escapement  -- fish that passed upriver in all members (fish)
from group_member
join spawning_escapement as counted
    on counted.stock = member and counted.species = group_member.species
group by group_member.stock, group_member.species, group_member.fishery, brood_year, members
having count(*) = members
