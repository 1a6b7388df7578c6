-- Where a run's plan departs from stock_tree: the stocks that it added, moved under a new total or
-- left out. The view run_stock lays these over stock_tree.
-- One row per run and stock or group.
create table forecast_stock (
    run_id integer not null,      -- identifies the forecast run
    stock varchar not null,       -- name of the stock or group
    species varchar not null,     -- species, in lower case
    fishery varchar not null,     -- name of the fishery
    parent varchar,               -- the group that it sums to; null for the fishery's total
    is_group boolean not null,    -- whether other stocks sum to it
    is_left_out boolean not null  -- whether it had ended by the run's last year
);
