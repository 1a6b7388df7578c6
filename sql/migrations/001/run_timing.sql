-- A stock's usual time of entry, as a logistic curve of the share of its run that has arrived.
-- One row per stock.
create table run_timing (
    stock_id integer not null unique,         -- identifies the stock
    midpoint double not null,                 -- day of the year by which half has arrived (days)
    slope double not null check (slope > 0),  -- daily rise in the log odds of having arrived
    source varchar not null,                  -- where the curve comes from; the report prints it
    load_id integer not null,                 -- the load that wrote the row
    check (midpoint between 1 and 366)
);
