-- Young fish leaving for the sea.
-- One row per stock, brood year and freshwater age.
create table smolt_count (
    stock_id integer not null,                   -- identifies the stock
    brood_year integer not null,                 -- year in which the parents spawned
    freshwater_age integer not null,             -- winters in fresh water
    smolts double not null check (smolts >= 0),  -- smolts that left (fish)
    load_id integer not null,                    -- the load that wrote the row
    primary key (stock_id, brood_year, freshwater_age),
    check (freshwater_age between 0 and 6)
);
