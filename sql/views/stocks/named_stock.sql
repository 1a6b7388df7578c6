-- Stocks with the name of their fishery.
-- One row per stock.
select
    stock.stock_id,
    stock.name as stock,
    stock.species,
    fishery.name as fishery,
    stock.parent_id
from stock
join fishery using (fishery_id)
