-- How stocks sum to groups under each run's plan, which may add a stock or leave one out.
-- One row per run and stock or group.
with loaded as (
    select run_id, stock, species, fishery, parent, is_group, stock_id
    from forecast_run
    cross join stock_tree
)
select
    run_id,
    stock,
    species,
    coalesce(planned.fishery, loaded.fishery) as fishery,
    coalesce(planned.parent, loaded.parent) as parent,  -- the group that it sums to, if any
    coalesce(planned.is_group, loaded.is_group) as is_group,  -- whether other stocks sum to it
    stock_id,  -- identifies the stock; null for one that was never loaded
    coalesce(is_left_out, false) as is_left_out  -- whether it had ended by the run's last year
from loaded
full join forecast_stock as planned using (run_id, stock, species)
