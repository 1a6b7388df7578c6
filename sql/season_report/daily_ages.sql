-- The daily age proportions. Ages under 2% of the run are drawn together, as "other".
with daily as materialized (
    select date, age, proportion, fish
    from daily_age_composition
    where fishery = $fishery and species = $species and year = $year
),
main as (
    select age
    from daily
    group by age
    qualify sum(fish) >= 0.02 * sum(sum(fish)) over () and row_number() over (order by sum(fish) desc) <= 7
)
select coalesce(main.age, 'other') as age, dayofyear(date) as day, sum(proportion) as proportion
from daily
left join main using (age)
group by all
order by all
