-- Each fishery's forecasts and reconstructed seasons.
select distinct fishery, species, return_year as year, kind, run_id
from forecast_row
join stock_tree using (stock, species)
where kind = 'forecast' and is_final and age is null
union all
select fishery, species, year, 'season', null from latest_reconstruction
