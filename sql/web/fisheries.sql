-- Each fishery's species, with the year after its last complete run.
with returned as (
    select
        fishery,
        species,
        coalesce(max(return_year) filter (is_complete), max(return_year)) + 1 as next_year
    from named_stock
    left join stock_run using (stock, species, fishery)
    group by fishery, species
),
counted as (
    select distinct fishery, species, true as has_counts
    from daily_count
    join named_site using (site_id)
)
select fishery, species, next_year, coalesce(has_counts, false) as has_counts
from returned
full join counted using (fishery, species)
order by next_year is null, fishery, species
