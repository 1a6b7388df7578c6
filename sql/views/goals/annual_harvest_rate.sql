-- The share of each run that was caught: from the whole run if it is known, else from the harvest.
-- One row per stock or group, and year.
with runs as (
    select stock, species, return_year, run, 1 as preference from annual_run
    union all
    select stock, species, return_year, run, 2 from total_return where run is not null
)
select
    runs.stock,
    runs.species,
    return_year as year,  -- the season
    run,
    escapement,
    spawners,
    1 - escapement / run as harvest_rate  -- the run less the escapement, over the run (0 to 1)
from runs
join spawners_with_groups as counted
    on counted.stock = runs.stock and counted.species = runs.species and brood_year = return_year
where run > 0 and escapement <= run
qualify preference = min(preference) over (partition by runs.stock, runs.species, return_year)
