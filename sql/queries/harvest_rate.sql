-- What part of each run was caught? The harvest is the run less the escapement.
-- $stock: a stock
-- $species =: only this species
select
    counted.species,
    return_year,
    run,
    escapement,
    run - escapement as harvest,
    100 * (run - escapement) / nullif(run, 0) as percent_harvested
from annual_run
join spawning_escapement as counted
    on counted.stock = annual_run.stock
    and counted.species = annual_run.species
    and brood_year = return_year
where counted.stock = $stock and counted.species = coalesce($species, counted.species)
order by counted.species, return_year
