-- Two tests of each past regression: on the year that followed it, and on the latest year.
-- Survival is given for stocks whose eggs are known.
-- One row per run, stock, method, age and year.
with tried as (
    select run_id, stock, species, method, age, return_year, n, r, 'next' as test,
        return_year as year, point
    from forecast_past_fit
    union all
    select run_id, stock, species, method, age, return_year, n, r, 'latest',
        latest_year, latest_point
    from forecast_past_fit
    where latest_point is not null
),
judged as (
    select
        tried.*,
        actual,
        100 * (point / nullif(actual, 0) - 1) as percent_error,
        100 * point / nullif(eggs, 0) as survival
    from tried
    left join age_class using (age)
    left join actual_return as outcome
        on outcome.stock = tried.stock
        and outcome.species = tried.species
        and outcome.return_year = tried.year
        and outcome.age is not distinct from tried.age
    left join egg_deposition as laid
        on laid.stock = tried.stock
        and laid.species = tried.species
        and laid.brood_year = tried.year - total_age
)
select
    run_id,       -- identifies the forecast run
    stock,
    species,
    method,
    age,
    return_year,
    n,
    r,
    max(point) filter (test = 'next') as point,                  -- forecast of the next year (fish)
    max(survival) filter (test = 'next') as survival_percent,    -- that as a share of the eggs (%)
    max(actual) filter (test = 'next') as actual,                -- what came back that year (fish)
    max(percent_error) filter (test = 'next') as percent_error,  -- above 0 if too high (%)
    max(year) filter (test = 'latest') as latest_year,           -- the latest year, if not fitted
    max(point) filter (test = 'latest') as latest_point,         -- forecast of that year (fish)
    max(survival) filter (test = 'latest')
        as latest_survival_percent,                              -- that as a share of the eggs (%)
    max(actual) filter (test = 'latest') as latest_actual,       -- what came back that year (fish)
    max(percent_error) filter (test = 'latest')
        as latest_percent_error                                  -- above 0 if too high (%)
from judged
group by run_id, stock, species, method, age, return_year, n, r
