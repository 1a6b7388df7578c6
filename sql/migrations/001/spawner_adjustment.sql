-- Fish added to or taken from the counted spawners, such as deaths before spawning.
-- One row per stock, brood year and reason.
create table spawner_adjustment (
    stock_id integer not null,                     -- identifies the stock
    brood_year integer not null,                   -- year in which the parents spawned
    reason varchar not null check (reason <> ''),  -- why the count is adjusted
    fish double not null,                          -- change in spawners, negative for a loss (fish)
    load_id integer not null,                      -- the load that wrote the row
    primary key (stock_id, brood_year, reason)
);
