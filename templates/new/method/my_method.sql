-- My method
-- The forecast is the geometric mean of the runs of the last six years, if at least three of
-- them are known. Its interval comes from the spread of their logarithms.
-- equation: \ln \hat R_y = \frac{1}{n} \sum_{i=1}^{n} \ln R_{y-i}
-- joins_auto: false

-- The views hold only what was known before $year, the year being forecast. Give one row for each
-- stock, or add a column `age` and give one for each age. A stock with no row is declined.
select
    stock,
    species,
    exp(avg(ln(run))) as point,
    stddev(ln(run)) * sqrt(1 + 1 / count(*)) as log_sd
from annual_run
where return_year between $year - 6 and $year - 1 and run > 0
group by stock, species
having count(*) >= 3
