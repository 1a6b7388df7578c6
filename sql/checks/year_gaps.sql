-- Years with no returns or no spawners, between years that have them. A pink stock that has only
-- odd or only even years is not faulted for the others.
-- Severity: warning
with years as (
    select stock, species, 'returns' as series, return_year as year from stock_run
    union all
    select stock, species, 'spawners', brood_year from spawning_escapement
),
spaced as (
    select
        stock,
        species,
        series,
        year,
        lead(year) over (partition by stock, species, series order by year) as next_year,
        case
            when count(distinct year % cycle) over (partition by stock, species, series) = 1
            then cycle
            else 1
        end as step
    from years
    left join species_cycle using (species)
)
select
    concat(stock, ' ', species) as subject,
    year + step as year,
    concat(
        'no ', series, ' for ', spaced.year + step,
        case when next_year - step > spaced.year + step then concat('-', next_year - step) end
    ) as problem
from spaced
where next_year > spaced.year + step
order by subject, year, problem
