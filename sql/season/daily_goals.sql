-- The schedules of cumulative goals that hold in a season, with their dates moved into it.
select
    lower(stock) as folded,
    stock,
    (date + to_years(($year - year(date - season_offset))::integer))::date
        - make_date($year, 1, 1) + 1 as day,
    goal_lower,
    goal_upper
from daily_goal
join fishery_season using (fishery_id)
where fishery = $fishery and species = $species and year(date - season_offset) <= $year
qualify rank() over (partition by lower(stock) order by year(date - season_offset) desc) = 1
order by date
