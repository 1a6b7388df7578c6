-- Harvest plus escapement. Once a kind of harvest is on record, each later year needs a figure for
-- it, even if that is zero: a year that lacks one has no total.
-- One row per stock and year with a harvest.
with kinds as (
    select
        stock,
        species,
        year,
        kind,
        fish,
        year = min(year) over (partition by stock, species, kind) as is_first
    from harvest
    join named_stock using (stock_id)
),
harvested as (
    select
        stock,
        species,
        year,
        sum(fish) filter (kind = 'commercial') as commercial,
        sum(fish) filter (kind = 'subsistence') as subsistence,
        sum(fish) as harvest,
        count(*) = sum(count(*) filter (is_first)) over (partition by stock, species order by year)
            as has_every_kind
    from kinds
    group by stock, species, year
)
select
    stock,
    species,
    fishery,
    year as return_year,  -- year in which the adults came back
    commercial,           -- commercial catch (fish)
    subsistence,          -- subsistence catch (fish)
    harvest,              -- catch of all kinds (fish)
    escapement,
    case when has_every_kind then harvest + escapement end as run,  -- the total return (fish)
    is_estimate,          -- whether the escapement is anything but a full count
    has_every_kind,       -- whether every kind of harvest seen so far has a figure
    stock_id
from harvested
join (
    select stock_id, stock, species, fishery, brood_year as year, escapement, is_estimate
    from spawning_escapement
) using (stock, species, year)
