-- Last year's forecast against the outcome.
with issued as (
    select stock, issuer, point, lower, upper, actual, percent_error, run_vs_range
    from issued_outcome
    join this_run using (species)
    where return_year = year - 1
    qualify row_number() over (partition by stock, issuer order by series) = 1
)
select
    issued.*,
    is_group,
    is_top,
    count(*) filter (not is_group and run_vs_range is not null) over by_issuer as with_range,
    count(*) filter (not is_group and run_vs_range = 'within') over by_issuer as within_range
from issued
join this_stock using (stock)
window by_issuer as (partition by issuer)
order by position, issuer
