-- Issued forecasts of whole runs beside what came back: each series that was reported for the
-- year or, where there is none, the returns in the warehouse.
-- One row per stock, return year, issuer and series.
with reported as (
    select stock, species, return_year, series, fish
    from reported_run
    join named_stock using (stock_id)
),
paired as (
    select
        stock,
        species,
        return_year,
        issuer,
        series,
        issued.fish as point,
        lower,
        upper,
        coalesce(reported.fish, run) as actual
    from issued_by_age as issued
    left join reported using (stock, species, return_year)
    left join annual_run using (stock, species, return_year)
    where age is null
)
select
    stock,
    species,
    return_year,
    issuer,
    series,
    point,  -- the forecast (fish)
    lower,
    upper,
    actual,  -- the run (fish)
    100 * (point / nullif(actual, 0) - 1) as percent_error,  -- above 0 if too high (%)
    case
        when actual < lower then 'below'
        when actual > upper then 'above'
        when actual between lower and upper then 'within'
    end as run_vs_range  -- where the run fell: below, within or above the bounds
from paired
where actual is not null
