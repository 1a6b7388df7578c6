-- Issued forecasts, with a sum for each group whose stocks one issuer forecast in full but not as a
-- whole.
-- One row per stock or group, return year, issuer and age.
with issued as materialized (
    select stock, species, return_year, issuer, age, fish, lower, upper from issued_by_age
),
summed as (
    select group_member.stock, group_member.species, return_year, issuer, sum(fish) as fish
    from group_member
    join issued on issued.stock = member and issued.species = group_member.species
    where age is null
    group by group_member.stock, group_member.species, return_year, issuer, members
    having count(*) = members
)
select stock, species, return_year, issuer, age, fish, lower, upper
from issued
union all
select stock, species, return_year, issuer, null, fish, null, null
from summed
anti join (select * from issued where age is null) using (stock, species, return_year, issuer)
