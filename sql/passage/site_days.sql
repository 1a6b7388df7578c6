-- For each season in which an escapement site counted a species: the days on which it has a count
-- of that species or of another, or a lump. Days are numbered from the season's start at the site.
with sites as (
    from named_site where fishery = $fishery and kind = 'escapement'
),
pieces as (
    select site_id, species, date, fish, fish > 0 and estimated >= fish as is_estimate
    from daily_count
    semi join sites using (site_id)
    union all
    select site_id, species, first_date + unnest(range(last_date - first_date + 1))::integer, null, false
    from lump_count
    semi join sites using (site_id)
),
dated as (
    select pieces.*, year(date + days_to_reference - season_offset) as year
    from pieces
    join sites using (site_id)
),
seasons as (
    select distinct
        site_id, site, species, year,
        (make_date(year, 1, 1) + season_offset)::date - days_to_reference as start,
        (make_date(year + 1, 1, 1) + season_offset)::date - days_to_reference - start as length
    from dated
    join sites using (site_id)
    where fish is not null
),
days as (
    select seasons.*, date, fish, is_estimate, dated.species = seasons.species as is_own
    from seasons
    join dated using (site_id, year)
)
select
    site_id, site, species, year, start, length, date - start as day,
    max(fish) filter (is_own) as fish,
    bool_or(is_own and is_estimate) as is_estimate,
    bool_or(is_own and fish is null) as is_lumped,
    bool_or(not is_own and not is_estimate and coalesce(fish, 0) <> 0) as has_others
from days
group by site_id, site, species, year, start, length, date
