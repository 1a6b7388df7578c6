-- Which ages foretell their siblings of the next year? The correlation of the logarithms.
-- $stock: a stock
-- $species =: only this species
with returned as (
    select species, return_year, age, notation, freshwater_age, total_age, ocean_age, fish
    from return_by_age
    where stock = $stock and species = coalesce($species, species) and fish > 0
)
select
    older.species,
    younger.age as younger_age,
    older.age as older_age,
    count(*) as years,
    median(older.fish / younger.fish) as median_ratio,
    corr(ln(older.fish), ln(younger.fish)) as correlation
from returned as older
join returned as younger
    on younger.species = older.species
    and younger.return_year = older.return_year - 1
    and younger.notation = older.notation
    and younger.freshwater_age is not distinct from older.freshwater_age
    and coalesce(younger.ocean_age, younger.total_age) = coalesce(older.ocean_age, older.total_age) - 1
where older.age is not null
group by older.species, younger.age, older.age
order by older.species, older.age
