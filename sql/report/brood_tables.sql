-- Each stock's brood table as known before the forecast year. Returns with no total age are listed
-- by return year. Past seven ages, the smallest are summed as "other".
with known as (
    select stock, position, return_year, brood_year, age, fish
    from return_by_age
    join this_stock using (stock, species)
    where return_year < (select year from this_run)
),
ages as (
    select
        stock,
        age,
        case
            when count(*) over by_stock <= 7
                or row_number() over (by_stock order by sum(fish) desc, age) <= 6 then age
            else 'other'
        end as shown
    from known
    group by stock, age
    having sum(fish) > 0
    window by_stock as (partition by stock)
),
layouts as (
    select stock, count(brood_year) >= count(*) / 2 as by_brood from known group by stock
),
cells as (
    select
        known.stock,
        case when by_brood then brood_year else return_year end as year,
        coalesce(shown, '') as age,
        sum(fish) as fish
    from known
    join layouts using (stock)
    join ages on ages.stock = known.stock and ages.age is not distinct from known.age
    group by known.stock, year, shown
),
lines as (
    select stock, year, list({'age': age, 'fish': fish}) as returns
    from cells
    where year is not null
    group by stock, year
),
headings as (
    select stock, list(age order by age = 'other', total_age, age) as ages
    from (select distinct stock, age from cells where year is not null and age <> '')
    left join age_class using (age)
    group by stock
),
broods as (
    select
        stock,
        brood_year as year,
        spawners,
        case when known_year < (select year from this_run) then recruits end as recruits
    from brood_summary
    join this_stock using (stock, species)
    where brood_year < (select year from this_run)
)
select
    stock,
    year,
    coalesce(by_brood, true) as by_brood,
    coalesce(ages, []) as ages,
    coalesce(returns, []) as returns,
    spawners,
    case when by_brood then recruits else run end as total,
    case when by_brood then recruits / nullif(spawners, 0) end as return_per_spawner
from lines
full join broods using (stock, year)
join this_stock using (stock)
left join layouts using (stock)
left join headings using (stock)
left join (select stock, species, return_year as year, run from stock_run)
    using (stock, species, year)
where spawners is not null or returns is not null
order by position, year
