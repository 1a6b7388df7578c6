-- Each total, and each of its ages, beside the same methods' hindcast of its last run.
select
    stock, age, change.point, last_point, change, last_actual,
    siblings, last_siblings, spawners, last_spawners,
    year - coalesce(cycle, 1) as year_before
from forecast_change as change
join this_run using (run_id, species)
join this_stock using (stock, species)
left join species_cycle using (species)
where is_top and change is not null
order by position, age is not null, abs(change) desc
