-- Harvest and escapement by year, for the stocks whose runs are built from them.
select stock, return_year, commercial, subsistence, harvest, escapement, is_estimate, run
from total_return
join this_stock using (stock, species)
where return_year < (select year from this_run)
order by position, return_year
