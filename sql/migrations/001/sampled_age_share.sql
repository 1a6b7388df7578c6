-- The age composition of each year's run, from its samples.
-- One row per stock, return year and age.
create table sampled_age_share (
    stock_id integer not null,                            -- identifies the stock
    return_year integer not null,                         -- year in which the adults came back
    age varchar not null check (age <> ''),               -- age class
    share double not null check (share between 0 and 1),  -- this age's part of the run (0 to 1)
    load_id integer not null,                             -- the load that wrote the row
    primary key (stock_id, return_year, age)
);
