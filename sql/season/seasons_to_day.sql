-- Each season's fish as recorded by day $day of its year, and in the $pace days that end then.
-- Nothing after $until is read. The share to date is not known where a lump spans the day.
with counts as (
    select fishery, species, site, kind, year, recorded_date, 0 as days_before, fish
    from adjusted_site_count
    union all
    select fishery, species, site, kind, year, recorded_date, last_date - first_date, fish
    from adjusted_lump
),
dated as (
    select counts.*, recorded_date - make_date(year, 1, 1) + 1 as day
    from counts
    where fishery = $fishery and species = $species and kind <> 'other' and recorded_date <= $until
        and ($site is null or site = $site) and ($kind is null or kind = $kind)
)
select
    year,
    sum(fish) as run,
    coalesce(sum(fish) filter (day <= $day), 0) as counted,
    coalesce(sum(fish * greatest(0, least(days_before + 1, day - $day + $pace)) / (days_before + 1))
        filter (day <= $day), 0) as pace,
    not bool_or(day > $day and day - days_before <= $day) as is_known
from dated
group by year
order by year
