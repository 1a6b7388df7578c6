-- Samples of the run dated more than 30 days from their season's counts, which are left out of its
-- age composition. The date is usually mistyped.
-- Severity: warning
select
    concat(fishery, ' ', species) as subject,
    year,
    concat('the sample of ', recorded_date, ' from ', site, ' is far outside the season') as problem
from run_sample
where status = 'outside the season'
order by all
