-- Seasons whose counts have changed since they were reconstructed, which leaves the brood tables
-- out of date.
-- Severity: warning
with written as (
    select fishery, species, year, sum(fish) as fish
    from reconstruction_age
    join latest_reconstruction using (reconstruction_id)
    where is_used
    group by fishery, species, year
)
select
    concat(fishery, ' ', species) as subject,
    year,
    format(
        'the run was reconstructed at {:,.0f} fish, and its counts now add up to {:,.0f}',
        fish, coalesce(run, 0)
    ) as problem
from written
left join season_run using (fishery, species, year)
where abs(fish - coalesce(run, 0)) > 0.5
order by all
