-- The parents of each brood, as counted. Corrections are in spawner_adjustment.
-- One row per stock and brood year.
create table brood_year (
    stock_id integer not null,                       -- identifies the stock
    brood_year integer not null,                     -- year in which the parents spawned
    spawners double not null check (spawners >= 0),  -- escapement before adjustments (fish)
    load_id integer not null,                        -- the load that wrote the row
    primary key (stock_id, brood_year)
);
