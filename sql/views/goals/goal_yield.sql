-- Recruits and yields over each fit's draws, which yield_profile and goal_range present. Every draw
-- is held to its own MSY and greatest recruitment. One that cannot replace itself has no MSY to
-- reach, and counts as overfished at any escapement.
-- One row per fit, source and step.
with curves as (
    select
        goal_fit_id,
        curve = 'ricker' as is_ricker,
        exp(ln_alpha::double) as alpha,
        beta::double as b,
        case when s_msy > 0 then s_msy::double end as best,
        best * alpha * case when is_ricker then exp(-b * best) else 1 / (1 + b * best) end
            - best as msy,
        alpha / b / case when is_ricker then exp(1) else 1 end as most_recruits
    from goal_draw
    join latest_goal_fit using (goal_fit_id)
),
outcomes as (
    select
        goal_fit_id,
        source,
        step,
        spawners,
        spawners * alpha * case when is_ricker then exp(-b * spawners) else 1 / (1 + b * spawners) end
            as recruits,
        coalesce((recruits - spawners) / nullif(msy, 0), 0) as of_msy,
        case when spawners >= best then 1 else of_msy end as of_msy_if_short,
        recruits / most_recruits as of_most
    from goal_spawners
    join curves using (goal_fit_id)
)
select
    goal_fit_id,
    source,
    step,
    any_value(spawners) as spawners,  -- the escapement (fish)
    quantile_cont(recruits, [0.05, 0.5, 0.95]) as recruits,  -- 5th, 50th and 95th percentiles
    avg((of_msy >= 0.9)::integer) as yield_90,  -- chance of 90% of MSY or more (0 to 1)
    avg((of_msy >= 0.8)::integer) as yield_80,  -- chance of 80% of MSY or more (0 to 1)
    avg((of_msy >= 0.7)::integer) as yield_70,  -- chance of 70% of MSY or more (0 to 1)
    avg((of_msy_if_short < 0.9)::integer)
        as overfishing_90,  -- chance of too few spawners for 90% of MSY (0 to 1)
    avg((of_msy_if_short < 0.8)::integer)
        as overfishing_80,  -- chance of too few spawners for 80% of MSY (0 to 1)
    avg((of_msy_if_short < 0.7)::integer)
        as overfishing_70,  -- chance of too few spawners for 70% of MSY (0 to 1)
    avg((of_most >= 0.9)::integer) as recruitment_90,  -- chance of 90% of most recruits (0 to 1)
    avg((of_most >= 0.8)::integer) as recruitment_80,  -- chance of 80% of most recruits (0 to 1)
    avg((of_most >= 0.7)::integer) as recruitment_70   -- chance of 70% of most recruits (0 to 1)
from outcomes
group by goal_fit_id, source, step
