-- What came back, beside the forecasts that need no model. Pink salmon look back along their own
-- line of odd or even years.
-- One row per stock or group, return year and age.
with lined as (
    select
        stock,
        species,
        return_year,
        age,
        actual,
        return_year % coalesce(cycle, 1) as line,
        return_year // coalesce(cycle, 1) as turn
    from actual_return
    left join species_cycle using (species)
),
looked_back as (
    select
        lined.*,
        avg(actual) over (own range between 1 preceding and 1 preceding) as last_run,
        avg(actual) over (own range between 5 preceding and 1 preceding) as five_year_mean
    from lined
    window own as (partition by stock, species, age, line order by turn)
)
select
    stock,
    species,
    return_year,
    age,
    actual,
    last_run,        -- the return a year earlier (fish)
    five_year_mean,  -- mean of those on record in the five years before (fish)
    avg(abs(actual - last_run)) over (
        partition by stock, species, age order by return_year
        rows between unbounded preceding and 1 preceding
    ) as naive_error -- mean absolute error of last_run in all earlier years (fish)
from looked_back
