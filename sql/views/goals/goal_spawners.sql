-- The escapements at which yields are worked out: 21 across each range, and a profile's round
-- numbers. Those are close together up to twice S_MSY, and go on to five times it or to the most
-- ever seen. A stock that cannot replace itself has no S_MSY, and is scaled by its escapements.
-- One row per fit, source and step.
with scaled as (
    select
        goal_fit_id,
        greatest(p50, most_spawners / 50) as centre,
        greatest(5 * centre, most_spawners) as reach,
        pow(10, floor(log10(centre / 30))) as power,
        power * case when centre / 30 >= 5 * power then 5 when centre / 30 >= 2 * power then 2
            else 1 end as width,
        ceil(2 * centre / width / 5) * 5 as close_steps
    from latest_goal_fit
    join goal_estimate using (goal_fit_id)
    where quantity = 's_msy'
),
steps as (
    select
        *,
        unnest(range((close_steps + ceil((reach / width - close_steps) / 5))::integer + 1)) as step
    from scaled
)
select
    goal_fit_id,
    'profile' as source,  -- profile, or the range: in force, suggested or proposed
    step,                 -- counts from 0, at the lowest escapement
    width * (step + 4 * greatest(step - close_steps, 0)) as spawners  -- the escapement (fish)
from steps
union all
select goal_fit_id, source, step, lower + coalesce(upper - lower, 0) * step / 20
from goal_candidate
cross join range(21) as steps (step)
where lower is not null
