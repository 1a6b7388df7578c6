-- Catch, escapement and return at each level.
select
    *,
    strftime(median_date, '%-d %B') as median,
    run / nullif(max(run) over (), 0) as share,
    lumped / nullif(run, 0) as lumped_share
from this_season.season_return
where fishery = $fishery and species = $species and year = $year
order by position
