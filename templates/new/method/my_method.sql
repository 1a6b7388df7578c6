-- My method
-- The forecast is the median return of the last six years, if at least three of them are known.
-- Its interval comes from their spread.
-- equation: \hat R_y = \mathrm{median}(R_{y-6}, \ldots, R_{y-1})
-- joins_auto: false

-- The views hold only what was known before $year, the year being forecast. Give one row for each
-- stock and age, with a null age for the whole run. A stock or age with no row is declined.
with returns as (
    select stock, species, age, return_year, fish from return_by_age where age is not null
    union all
    select stock, species, null, return_year, run from annual_run
)
select
    stock,
    species,
    age,
    median(fish) as point,
    stddev(fish) * sqrt(1 + 1 / count(*)) as sd
from returns
where return_year between $year - 6 and $year - 1
group by stock, species, age
having count(*) >= 3
