-- The ranges that each of the newest fits is asked about. The goal in force is the stock's latest,
-- unless that ended before the last escapement that the fit saw.
-- One row per fit and source.
with seen as (
    select goal_fit_id, max(brood_year) as last_seen from goal_fit_brood group by goal_fit_id
)
select
    goal_fit_id,
    'in force' as source,  -- in force, suggested or proposed
    goal_lower as lower,   -- lower end of the range (fish)
    case when has_upper then goal_upper end as upper,  -- upper end; null if it has none (fish)
    first_year as since    -- first year of the goal in force
from latest_goal_fit
join seen using (goal_fit_id)
join goal_period using (stock, species)
where last_year >= last_seen
qualify first_year = max(first_year) over (partition by goal_fit_id)
union all
select goal_fit_id, 'suggested', suggested_lower, suggested_upper, null
from latest_goal_fit
union all
select goal_fit_id, 'proposed', proposed_lower, proposed_upper, null
from latest_goal_fit
where proposed_lower is not null
