-- A season's days and lumps, with the fish recorded by $until.
with pieces as (
    select '' as lump_site, date as first_date, date as last_date, null as stock, kind, fish
    from adjusted_site_count
    where fishery = $fishery and species = $species and year = $year and known_date <= $until
    union all
    select site, first_date, last_date, stock, kind, fish
    from adjusted_lump
    where fishery = $fishery and species = $species and year = $year and recorded_date <= $until
)
select
    lump_site,
    first_date,
    last_date,
    stock,
    sum(fish) filter (kind = 'catch') as catch,
    sum(fish) filter (kind = 'escapement') as escapement,
    first_date - make_date($year, 1, 1) + 1 as first_day,
    last_date - make_date($year, 1, 1) + 1 as last_day
from pieces
where kind <> 'other'
group by lump_site, first_date, last_date, stock
order by first_date, lump_site
