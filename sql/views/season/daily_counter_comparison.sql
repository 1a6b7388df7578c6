-- A second counter, such as a sonar above a weir, against the escapement that should pass it. Any
-- site of kind "other" with daily counts is set against the fishery's whole escapement, unless a
-- reconstruction says which sites go together and which stock passes them.
-- One row per fishery, species, counter and reference date or lump.
with declared as (
    select fishery, species, year, site, counter, part, share
    from reconstruction_counter
    join latest_reconstruction using (reconstruction_id)
),
counts as materialized (
    select
        fishery, species, year, coalesce(counter, site) as counter, coalesce(part, '') as part,
        coalesce(share, 1) as share, date, sum(fish) as counted
    from adjusted_site_count
    left join declared using (fishery, species, year, site)
    where kind = 'other'
    group by all
),
escapements as (
    select fishery, species, year, '' as part, date as first_date, date as last_date, escapement
    from adjusted_daily_run
    union all
    select fishery, species, year, '', first_date, last_date, fish
    from adjusted_lump
    where kind = 'escapement'
    union all
    select fishery, species, year, part, first_date, last_date, escapement
    from period_part_run
    join latest_reconstruction using (reconstruction_id)
),
expected as (
    select
        fishery, species, year, counter, part, first_date, last_date,
        sum(escapement * share) as expected
    from (select distinct fishery, species, year, counter, part, share from counts)
    join escapements using (fishery, species, year, part)
    where escapement is not null
    group by all
)
select
    fishery,
    species,
    year,
    counter,                   -- name of the site, or of the sites that count together
    nullif(part, '') as part,  -- the stock or run that passes it; null for the whole escapement
    first_date,                -- the day, or the first reference date of a lump
    last_date,                 -- the day, or the last reference date of a lump
    counted,                   -- the second counter's count; null for a lump (fish)
    expected,                  -- the escapement that should have passed it (fish)
    case when is_filled then null else counted - expected end
        as excess  -- how many more the second counter saw; null on a day that was filled (fish)
from expected
full join (select counts.* exclude (date), date as first_date, date as last_date from counts)
    using (fishery, species, year, counter, part, first_date, last_date)
left join (
    select distinct fishery, species, date as first_date, is_filled
    from adjusted_site_count
    where is_filled
) using (fishery, species, first_date)
