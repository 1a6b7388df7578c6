-- Escapement to date against the daily goals, for each run or stock that has them; with none, for
-- the two parts of the first split. Days are at the reference point, and a lump counts on its last.
with schedules as (
    select
        lower(stock) as folded,
        (date + to_years(($year - year(date - season_offset))::integer))::date
            - make_date($year, 1, 1) + 1 + (
                select round(avg(days_to_reference))::integer
                from named_site
                where fishery = $fishery and kind = 'escapement'
            ) as day,
        goal_lower,
        goal_upper
    from daily_goal
    join fishery_season using (fishery_id)
    where fishery = $fishery and species = $species and year(date - season_offset) <= $year
    qualify rank() over (partition by folded order by year(date - season_offset) desc) = 1
),
parts as (
    select name, case when level = 'total' then '' else lower(name) end as folded, stock, position
    from reconstruction_group
    where reconstruction_id = $id
    qualify dense_rank() over (partition by folded order by level = 'nursery lake', level) = 1
),
shown as (
    select * from parts
    where folded in (select folded from schedules) or (
        not exists (from parts semi join schedules using (folded))
        and folded <> ''
        and name in (
            select unnest([first_part, second_part]) from run_split where reconstruction_id = $id and split = 1
        )
    )
),
passed as (
    select
        name, folded, min(position) as position, last_date - make_date($year, 1, 1) + 1 as day,
        sum(escapement) as fish, bool_or(lump_site <> '') as is_lump
    from this_season.period_part_run
    join shown on stock = part
    where reconstruction_id = $id and escapement is not null
    group by name, folded, last_date
),
to_date as (
    select
        name, folded, position, day,
        sum(fish) over (partition by name order by day) as escapement,
        escapement / nullif(sum(fish) over (partition by name), 0) as share,
        max(day) filter (is_lump) over (partition by name) as known_from
    from passed
),
steps as (
    select *, lead(day) over own as next_day, lead(goal_lower) over own as next_lower,
        lead(goal_upper) over own as next_upper
    from schedules
    window own as (partition by folded order by day)
)
select
    name,
    to_date.day,
    strftime(make_date($year, 1, 1) + (to_date.day - 1)::integer, '%-d %B') as date,
    escapement,
    share,
    goal_lower + coalesce((next_lower - goal_lower) * (to_date.day - steps.day) / (next_day - steps.day), 0)
        as goal_lower,
    goal_upper + coalesce((next_upper - goal_upper) * (to_date.day - steps.day) / (next_day - steps.day), 0)
        as goal_upper
from to_date
asof left join steps on steps.folded = to_date.folded and to_date.day >= steps.day
where to_date.day >= coalesce(known_from, to_date.day)
order by position, to_date.day
