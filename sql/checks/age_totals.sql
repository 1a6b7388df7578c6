-- Returns by age that are more than 2% from the run: from harvest plus escapement, or from every
-- run that was reported for the year.
-- Severity: warning
with totals as (
    select stock, species, return_year, 'harvest plus escapement' as source, run as total
    from total_return
    where run is not null
    union all
    select stock, species, return_year, 'the reported run', fish
    from reported_run
    join named_stock using (stock_id)
),
nearest as (
    select stock, species, return_year, source, total, run
    from totals
    join annual_run using (stock, species, return_year)
    qualify row_number() over (
        partition by stock, species, return_year, source order by abs(run - total), total
    ) = 1
)
select
    concat(stock, ' ', species) as subject,
    return_year as year,
    format('the ages sum to {:,} fish, but {} is {:,}', run::bigint, source, total::bigint) as problem
from nearest
where abs(run - total) > greatest(0.02 * total, 1)
order by subject, year, problem
