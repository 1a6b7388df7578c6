-- Adult returns, catch plus escapement. A missing value has no row; a zero is a count of none.
-- One row per stock, return year and age.
create table stock_return (
    stock_id integer not null,               -- identifies the stock
    return_year integer not null,            -- year in which the adults came back
    age varchar not null,                    -- age class; empty if not aged
    fish double not null check (fish >= 0),  -- adults returning (fish)
    load_id integer not null,                -- the load that wrote the row
    primary key (stock_id, return_year, age)
);
