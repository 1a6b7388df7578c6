-- Each age's return beside that of its siblings a year earlier, the largest ages first.
with returned as (
    select return_year, age, notation, freshwater_age, coalesce(ocean_age, total_age) as step, fish
    from return_by_age
    where stock = $stock and species = $species and fish > 0 and age <> ''
)
select
    younger.age as younger_age,
    older.age as older_age,
    older.return_year,
    younger.fish as younger,
    older.fish as older,
    corr(ln(older.fish), ln(younger.fish)) over pair as correlation,
    sum(older.fish) over pair as size
from returned as older
join returned as younger
    on younger.return_year = older.return_year - 1
    and younger.notation = older.notation
    and younger.freshwater_age is not distinct from older.freshwater_age
    and younger.step = older.step - 1
window pair as (partition by older.age)
qualify count(*) over pair >= 3
order by size desc, older.age, older.return_year
