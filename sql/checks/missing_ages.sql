-- Years that have no run because a main age has no value, between years that have one.
-- Severity: warning
with lacking as (
    select stock, species, return_year
    from stock_run
    window by_stock as (partition by stock, species)
    qualify not is_complete and return_year between
        min(return_year) filter (is_complete) over by_stock
        and max(return_year) filter (is_complete) over by_stock
)
select
    concat(stock, ' ', species) as subject,
    return_year as year,
    concat(
        'no value for age ', string_agg(age, ', ' order by age),
        ', so the run is unknown; if none returned, load a zero'
    ) as problem
from lacking
join age_share using (stock, species)
semi join return_by_age using (stock, species, return_year, notation)
anti join return_by_age as counted using (stock, species, return_year, age)
where share > 0 and age is not null
group by stock, species, return_year
order by subject, year
