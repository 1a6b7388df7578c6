-- Recruits by brood year with no ages, as goal reviews keep them. Only goal analyses read them.
-- One row per stock and brood year.
create table brood_recruits (
    stock_id integer not null,                       -- identifies the stock
    brood_year integer not null,                     -- year in which the parents spawned
    recruits double not null check (recruits >= 0),  -- all the brood's returns (fish)
    load_id integer not null,                        -- the load that wrote the row
    primary key (stock_id, brood_year)
);
