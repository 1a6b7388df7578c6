-- Whole runs as an agency reported them, which issued forecasts are judged against.
-- One row per stock, return year and series.
create table reported_run (
    stock_id integer not null,               -- identifies the stock
    return_year integer not null,            -- year in which the adults came back
    series varchar not null,                 -- which definition of the run, such as inshore or total
    fish double not null check (fish >= 0),  -- size of the run (fish)
    load_id integer not null,                -- the load that wrote the row
    primary key (stock_id, return_year, series)
);
