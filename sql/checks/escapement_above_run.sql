-- Escapements more than 2% above the run that they were part of.
-- Severity: warning
select
    concat(counted.stock, ' ', counted.species) as subject,
    return_year as year,
    format('the escapement of {:,} exceeds the run of {:,}', escapement::bigint, run::bigint) as problem
from spawning_escapement as counted
join stock_run
    on stock_run.stock = counted.stock
    and stock_run.species = counted.species
    and return_year = brood_year
where escapement > 1.02 * run
order by subject, year
