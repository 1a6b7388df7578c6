-- Warnings about the methods that entered the forecast, and every failure, exclusion and gap.
-- A method that declined is noted only where that left an age to the fallback or to nothing.
with own as (
    select forecast_note.*, position
    from forecast_note
    join this_run using (run_id, species)
    join this_stock using (stock, species)
),
used as (
    select stock, method, age
    from forecast_row
    join this_run using (run_id, species)
    where kind = 'forecast' and (weight > 0 or is_final)
),
kept as (
    select own.*, coalesce(title, case when severity = 'excluded' then method end) as title
    from own
    left join method_title using (run_id, method)
    where severity in ('failed', 'missing', 'excluded')
        or (severity = 'warning' and method_title.title is null)
        or (severity = 'warning' and exists (
            select 1 from used
            where used.stock = own.stock
                and used.method = own.method
                and used.age is not distinct from own.age
        ))
        or (severity = 'declined' and not exists (
            select 1 from used
            where used.stock = own.stock
                and used.age is not distinct from own.age
                and used.method <> 'mean'
        ))
)
select
    stock,
    severity,
    title,
    message,
    coalesce(list(age order by age) filter (age is not null), []) as ages
from kept
group by position, stock, severity, title, message
order by severity not in ('failed', 'missing'), position, min(age), title, message
