-- Forecasts made outside the warehouse, as they were published.
-- One row per stock, return year, issuer and age.
create table issued_forecast (
    stock_id integer not null,               -- identifies the stock
    return_year integer not null,            -- year in which the adults came back
    issuer varchar not null,                 -- who made the forecast, or by what method
    age varchar not null,                    -- age class; empty for the whole run
    fish double not null check (fish >= 0),  -- the forecast (fish)
    lower double check (lower >= 0),         -- lower bound, if one was published (fish)
    upper double check (upper >= lower),     -- upper bound, if one was published (fish)
    load_id integer not null,                -- the load that wrote the row
    primary key (stock_id, return_year, issuer, age)
);
