-- The daily run by stock, from each season's fitted splits. It follows new counts at once; the
-- curves change when the season is reconstructed again. Lumps have no day, and are left out.
-- One row per fishery, species, reference date and stock.
select
    fishery,
    species,
    first_date as date,  -- date at the reference point
    stock,               -- name of the stock
    catch,
    escapement,
    coalesce(catch, 0) + coalesce(escapement, 0) as run,  -- catch plus escapement (fish)
    year
from period_part_run
join latest_reconstruction using (reconstruction_id)
join reconstruction_group using (reconstruction_id)
where level = 'stock' and stock = part and lump_site = ''
