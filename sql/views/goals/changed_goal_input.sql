-- Broods that have been added, revised or removed since each of the newest fits was made.
-- One row per fit and brood year.
with present as (
    select goal_fit_id, brood_year, spawners,
        case when curve is null then null else recruits end as recruits
    from latest_goal_fit
    join spawner_recruit using (stock, species)
    where line in ('all', case when brood_year % 2 = 1 then 'odd' else 'even' end)
        and spawners is not null
)
select
    goal_fit_id,
    stock,
    species,
    model,
    brood_year,
    fitted.spawners as fitted_spawners,  -- the spawners that the fit saw (fish)
    fitted.recruits as fitted_recruits,  -- the recruits that the fit saw (fish)
    present.spawners,                    -- the spawners now (fish)
    present.recruits                     -- the recruits now (fish)
from goal_fit_brood as fitted
full join present using (goal_fit_id, brood_year)
join latest_goal_fit using (goal_fit_id)
where abs(coalesce(fitted.spawners, -1) - coalesce(present.spawners, -1)) > 0.001
    or abs(coalesce(fitted.recruits, -1) - coalesce(present.recruits, -1)) > 0.001
