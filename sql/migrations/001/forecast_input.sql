-- The input_digest view as each run found it, which shows what has changed since.
-- One row per run, source, stock and year.
create table forecast_input (
    run_id integer not null,      -- identifies the forecast run
    source varchar not null,      -- the kind of data, such as returns
    stock varchar,                -- name of the stock; null for data of no one stock
    species varchar,              -- species, in lower case
    known_year integer not null,  -- year in which the data became known
    total double,                 -- sum of the values, in the source's own unit
    digest varchar not null       -- checksum of the values
);
