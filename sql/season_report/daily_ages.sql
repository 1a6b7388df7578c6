-- The age proportions on each day that was counted or sampled. Ages under 2% of the run are drawn
-- together, as "other".
with days as (
    select date, age, proportion
    from this_season.daily_age_composition
    where fishery = $fishery and species = $species and year = $year
    union all
    select date, age, proportion
    from this_season.smoothed_age_composition
    where fishery = $fishery and species = $species and year = $year
),
main as (
    select age
    from stock_age_composition
    where fishery = $fishery and species = $species and year = $year
        and is_used and level = 'total' and proportion >= 0.02
    order by proportion desc
    limit 7
)
select coalesce(main.age, 'other') as age, date - make_date($year, 1, 1) + 1 as day,
    sum(proportion) as proportion
from (select date, age, min(proportion) as proportion from days group by date, age)
left join main using (age)
group by all
order by all
