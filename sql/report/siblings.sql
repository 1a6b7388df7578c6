-- Last year's return of each age that has a main age as its older sibling, with the correlation of
-- the two in past broods. Rank 1 is the largest return of that age on record.
with returned as materialized (
    select
        stock,
        position,
        is_group,
        return_year,
        age,
        notation,
        freshwater_age,
        coalesce(ocean_age, total_age) as step,
        fish,
        sum(fish) over (partition by stock, age) / nullif(sum(fish) over (partition by stock), 0)
            as share,
        rank() over (partition by stock, age order by fish desc) as rank,
        count(*) over (partition by stock, age) as ranked
    from (select stock, species, return_year, age, fish from return_with_groups)
    join this_stock using (stock, species)
    join age_class using (age)
    where return_year < (select year from this_run)
),
pairs as (
    select
        older.stock,
        younger.age as sibling_age,
        older.age,
        count(*) as years,
        corr(older.fish, younger.fish) as correlation
    from returned as older
    join returned as younger
        on younger.stock = older.stock
        and younger.return_year = older.return_year - 1
        and younger.notation = older.notation
        and younger.freshwater_age is not distinct from older.freshwater_age
        and younger.step = older.step - 1
    where older.share >= 0.02
    group by older.stock, younger.age, older.age
),
answers as (
    select stock, age, point
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'forecast' and return_year = year and is_final
)
select
    pairs.stock, is_group, sibling_age, pairs.age, years, correlation, fish, rank, ranked, point
from pairs
join returned on (returned.stock, returned.age) = (pairs.stock, sibling_age)
left join answers on answers.stock = pairs.stock and answers.age = pairs.age
where return_year = (select year - 1 from this_run) and years >= 5 and isfinite(correlation)
order by position, step, pairs.age
