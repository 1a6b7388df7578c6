-- Each year's escapement, the goal of that year, and where it fell. A goal may have no upper end.
select
    goal_fit_id,
    brood_year as year,
    coalesce(counted.escapement, seen.spawners) as escapement,
    first_year as goal_since,
    goal_lower,
    case when has_upper then goal_upper end as goal_upper,
    case
        when coalesce(counted.escapement, seen.spawners) < goal_lower then 'below'
        when has_upper and coalesce(counted.escapement, seen.spawners) > goal_upper then 'above'
        when goal_lower is not null then 'within'
    end as outcome
from goal_fit as fit
join goal_fit_brood as seen using (goal_fit_id)
left join spawners_with_groups as counted using (stock, species, brood_year)
left join goal_period as goals
    on goals.stock = fit.stock
    and goals.species = fit.species
    and brood_year between first_year and goals.last_year
where list_contains($fits, goal_fit_id)
order by goal_fit_id, year
