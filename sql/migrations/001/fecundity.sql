-- Counts of eggs in sampled females.
-- One row per stock, year and age.
create table fecundity (
    stock_id integer not null,                    -- identifies the stock
    year integer not null,                        -- the season
    age varchar not null,                         -- age class of the females; empty for all of them
    females integer not null check (females > 0), -- females examined (fish)
    eggs double not null check (eggs > 0),        -- their mean (eggs per female)
    load_id integer not null,                     -- the load that wrote the row
    primary key (stock_id, year, age)
);
