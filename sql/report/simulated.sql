-- One row if the run's totals come from simulated seasons, with how many there are.
select max(draw) + 1 as seasons
from forecast_draw
join this_run using (run_id, species)
having count(*) > 0
