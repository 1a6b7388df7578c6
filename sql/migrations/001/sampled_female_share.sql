-- How many of each year's spawners were female, and the ages of those females.
-- One row per stock, brood year and age.
create table sampled_female_share (
    stock_id integer not null,     -- identifies the stock
    brood_year integer not null,   -- year in which the parents spawned
    age varchar not null,          -- age class of the females; empty for all of them
    female_share double not null,  -- part of all spawners that were female (0 to 1)
    age_share double not null,     -- this age's part of the females (0 to 1)
    load_id integer not null,      -- the load that wrote the row
    primary key (stock_id, brood_year, age),
    check (female_share between 0 and 1 and age_share between 0 and 1)
);
