-- Anything else that may predict a run: temperatures, indices, lengths, juvenile counts.
-- One row per name, stock, year, month and age.
create table covariate (
    name varchar not null check (name <> ''),               -- name of the covariate
    stock_id integer not null,                              -- identifies the stock; 0 for all stocks
    year integer not null,                                  -- the year that the value is filed under
    month integer not null check (month between 0 and 12),  -- month; 0 for the whole year
    age varchar not null,                                   -- the age it predicts; empty for any
    value double not null,                                  -- the value, in the covariate's own unit
    known_year integer not null,                            -- year in which the row became known
    load_id integer not null,                               -- the load that wrote the row
    primary key (name, stock_id, year, month, age)
);
