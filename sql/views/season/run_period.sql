-- A reconstructed season's fish in the pieces that are split: each day, and each lump.
-- One row per reconstruction and day or lump.
with pieces as (
    select
        fishery, species, year, '' as lump_site, date as first_date, date as last_date,
        null as label, null as stock, catch, escapement
    from adjusted_daily_run
    union all
    select
        fishery, species, year, site, first_date, last_date, label, stock,
        case when kind = 'catch' then fish end, case when kind = 'escapement' then fish end
    from adjusted_lump
    where kind <> 'other'
)
select
    reconstruction_id,
    lump_site,   -- the site of a lump; empty for a day
    first_date,  -- the day, or the first reference date of a lump
    last_date,   -- the day, or the last reference date of a lump
    label,
    stock,
    catch,
    escapement
from pieces
join latest_reconstruction using (fishery, species, year)
