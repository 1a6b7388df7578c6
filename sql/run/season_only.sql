-- A row if a fishery's year has a reconstruction and no forecast.
select fishery
from latest_reconstruction
where lower(fishery) = lower(trim($fishery))
    and year = $year
    and fishery not in (
        select fishery
        from forecast_row
        join named_stock using (stock, species)
        where kind = 'forecast' and return_year = $year
    )
