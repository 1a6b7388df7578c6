-- What came back, in the shape of forecast rows. A total is the sum of the returns by age or,
-- where there are none, the one run that was reported for that year.
-- One row per stock or group, return year and age.
with reported as (
    select stock, species, return_year, min(fish) as fish
    from reported_run
    join named_stock using (stock_id)
    group by stock, species, return_year
    having count(*) = 1
)
select
    stock,
    species,
    return_year,
    age,            -- age class; null for the total
    fish as actual  -- adults that returned (fish)
from return_with_groups
where age is not null
union all
select stock, species, return_year, null, coalesce(run, fish)
from annual_run
full join reported using (stock, species, return_year)
