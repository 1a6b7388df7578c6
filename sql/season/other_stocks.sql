-- The stocks of a fishery that have returns, but for reconstructed ones of $first to $last.
select distinct stock
from stock_return
join named_stock using (stock_id)
where fishery = $fishery and species = $species
    and not (
        return_year between $first and $last
        and load_id in (select load_id from load_log where kind = 'reconstruction')
    )
order by stock
