-- The schedules of cumulative goals that hold in a season, with their dates moved into it.
select
    lower(stock) as folded,
    stock,
    dayofyear(date + to_years(($year - year(date))::integer)) as day,
    goal_lower,
    goal_upper
from daily_goal
join fishery using (fishery_id)
where fishery.name = $fishery and species = $species and year(date) <= $year
qualify year(date) = max(year(date)) over (partition by lower(stock))
order by date
