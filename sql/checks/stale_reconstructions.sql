-- Seasons whose counts have changed, or that have gained samples, since they were reconstructed,
-- which leaves the brood tables out of date.
-- Severity: warning
with written as (
    select fishery, species, year, batch_id, sum(fish) as fish
    from reconstruction_age
    join reconstruction using (reconstruction_id)
    semi join latest_reconstruction using (reconstruction_id)
    where is_used
    group by fishery, species, year, batch_id
),
sampled as (
    select fishery, species, year, max(load_id) as sample_load
    from (
        select fishery, species, year, load_id
        from sampled_fish
        join season_sample using (sample_id)
        union all
        select fishery, species, year(date - season_offset), load_id
        from stock_share
        join named_site using (site_id)
    )
    group by fishery, species, year
)
select
    concat(fishery, ' ', species) as subject,
    year,
    case
        when abs(fish - coalesce(run, 0)) > 0.5 then format(
            'the run was reconstructed at {:,.0f} fish, and its counts now add up to {:,.0f}',
            fish, coalesce(run, 0)
        )
        when sample_load > batch_id then 'samples have been loaded since the run was reconstructed'
    end as problem
from written
left join season_run using (fishery, species, year)
left join sampled using (fishery, species, year)
where problem is not null
order by all
