-- Every run, with the fisheries that it covers and any issue that stands.
with covered as (
    select run_id, string_agg(distinct fishery, ', ' order by fishery) as fishery
    from (select distinct run_id, stock, species from forecast_row)
    join named_stock using (stock, species)
    group by run_id
),
issued as (
    select run_id, string_agg(distinct issuer, ', ' order by issuer) as issued_by
    from standing_issue
    group by run_id
)
select
    run_id as run,
    kind,
    plan,
    fishery,
    first_year,
    last_year,
    date_trunc('second', created_at) as created_at,
    fingerprint,
    issued_by
from forecast_run
left join covered using (run_id)
left join issued using (run_id)
order by run_id
