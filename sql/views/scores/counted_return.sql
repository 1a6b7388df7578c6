-- What came back, beside the forecasts that need no model: for each stock and group, and again for
-- each set of stocks that a plan has counted as a group. Pink salmon look back along their own line.
-- One row per stock or group, set counted, return year and age.
with returned as materialized (
    select stock, species, return_year, age, actual from actual_return
),
sets as (
    select distinct stock, species, counted, members, member
    from forecast_counted
    join run_counted using (run_id, stock, species, return_year)
),
parts as (
    select sets.stock, sets.species, counted, return_year, age, actual
    from sets
    join returned on returned.stock = member and returned.species = sets.species
    qualify members = count(distinct member)
        over (partition by sets.stock, sets.species, counted, return_year, age is null)
),
both_kinds as (
    select stock, species, null as counted, return_year, age, actual from returned
    union all
    select stock, species, counted, return_year, age, sum(actual)
    from parts
    group by stock, species, counted, return_year, age
),
looked_back as (
    select
        both_kinds.*,
        avg(actual) over (own range between 1 preceding and 1 preceding) as last_run,
        avg(actual) over (own range between 5 preceding and 1 preceding) as five_year_mean
    from both_kinds
    left join species_cycle using (species)
    window own as (
        partition by stock, species, counted, age, return_year % coalesce(cycle, 1)
        order by return_year // coalesce(cycle, 1)
    )
)
select
    stock,
    species,
    counted,         -- the stocks summed, as in run_counted; null for the stock or group as loaded
    return_year,
    age,
    actual,
    last_run,        -- the return a year earlier (fish)
    five_year_mean,  -- mean of those on record in the five years before (fish)
    avg(abs(actual - last_run)) over (
        partition by stock, species, counted, age order by return_year
        rows between unbounded preceding and 1 preceding
    ) as naive_error -- mean absolute error of last_run in all earlier years (fish)
from looked_back
