-- A stock's runs by age. Ages that are under 2% of its record are shown together.
with returns as (
    select
        return_year,
        fish,
        case
            when sum(fish) over (partition by age) < 0.02 * sum(fish) over () then 'other ages'
            else coalesce(nullif(age, ''), 'not aged')
        end as age
    from return_with_groups
    where stock = $stock and species = $species
)
select age, return_year, sum(fish) as fish
from returns
group by age, return_year
order by age, return_year
