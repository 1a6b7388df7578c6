-- Stocks that have returns, but no part in their fishery's latest reconstruction. If one holds the
-- whole run of the years before it was split, the fishery's total counts those fish twice.
-- Severity: warning
with newest as (
    select reconstruction_id, fishery, species, year
    from latest_reconstruction
    qualify year = max(year) over (partition by fishery, species)
)
select
    concat(stock, ' ', species) as subject,
    year,
    concat(
        'the run to ', fishery, ' was reconstructed without it, ',
        'so the total may count its fish twice'
    ) as problem
from named_stock
join newest using (fishery, species)
semi join stock_return using (stock_id)
anti join reconstruction_group as part
    on part.reconstruction_id = newest.reconstruction_id
    and lower(part.name) = lower(named_stock.stock)
    and part.level in ('stock', 'nursery lake')
order by all
