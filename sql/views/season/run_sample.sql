-- The samples taken from the run itself, at its catch and escapement sites. One with no date, or
-- more than 30 days from the season's counts, takes no part in the daily age composition.
-- One row per sample.
with shifted as (
    select
        sample_id,
        fishery,
        species,
        site,
        coalesce(year(sample.date + days_to_reference - season_offset), sample.year) as year,
        sample.date as recorded_date,
        sample.date + days_to_reference as date
    from sample
    join named_site using (site_id)
    where kind <> 'other'
)
select
    sample_id,
    fishery,
    species,
    site,
    year,
    recorded_date,  -- date at the site
    date,           -- date at the reference point
    case
        when date is null then 'undated'
        when first_date is null then 'no counts'
        when date between first_date - 30 and last_date + 30 then 'used'
        else 'outside the season'
    end as status   -- used, undated, no counts, or outside the season
from shifted
left join season_run using (fishery, species, year)
