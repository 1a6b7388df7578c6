-- A stock's newest fit of each model and basis, the leading one first.
select
    fit.* exclude (fingerprint, plan),
    title,
    greatest(10 ^ floor(log10(most_spawners / 20)) / 2, 1)::bigint as slider_step,
    ceil(1.5 * most_spawners / slider_step)::bigint * slider_step as slider_end,
    round(0.8 * peak_spawners / slider_step)::bigint * slider_step as near_lower,
    round(1.2 * peak_spawners / slider_step)::bigint * slider_step as near_upper
from latest_goal_fit as fit
join (select goal_fit_id, title from goal_fit) using (goal_fit_id)
where stock = $stock and species = $species
order by not is_leading, goal_fit_id desc
