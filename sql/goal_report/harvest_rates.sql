-- Each year's harvest rate and spawners, as shares of their medians at MSY.
with msy as (
    select
        goal_fit_id,
        stock,
        species,
        line,
        max(p50) filter (quantity = 's_msy') as s_msy,
        max(p50) filter (quantity = 'u_msy') as u_msy
    from reference_point
    where list_contains($fits, goal_fit_id)
    group by goal_fit_id, stock, species, line
)
select
    goal_fit_id,
    year,
    harvest_rate,
    spawners / s_msy as spawners_of_msy,
    harvest_rate / u_msy as rate_of_msy,
    spawners < s_msy as is_short,
    harvest_rate > u_msy as is_fished_hard
from msy
join annual_harvest_rate using (stock, species)
where s_msy > 0 and line in ('all', if(year % 2 = 1, 'odd', 'even'))
order by goal_fit_id, year
