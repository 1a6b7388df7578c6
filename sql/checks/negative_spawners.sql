-- Adjustments that take away more fish than were counted.
-- Severity: error
select
    concat(stock, ' ', species) as subject,
    brood_year as year,
    format(
        'adjustments of {:,} exceed the escapement of {:,}', adjustment::bigint, escapement::bigint
    ) as problem
from spawning_escapement
where spawners < 0
order by subject, year
