-- Complete broods with over 50 or under 0.02 recruits per spawner, or recruits with no parents.
-- The usual cause is a figure in thousands among figures in fish.
-- Severity: warning
select
    concat(stock, ' ', species) as subject,
    brood_year as year,
    format(
        '{:,} spawners gave {:,} recruits', spawners::bigint, recruits::bigint
    ) || coalesce(format(', or {} per spawner', round(return_per_spawner, 3)), '') as problem
from brood_summary
where spawners >= 0 and (recruits > 50 * spawners or recruits < 0.02 * spawners)
order by subject, year
