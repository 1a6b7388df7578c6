-- The coefficients of each fit.
-- One row per run, stock, return year, method, age and term.
create table forecast_coefficient (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    method varchar not null,       -- the method's label in the plan
    age varchar,                   -- age class; null for the total
    term_number integer not null,  -- place of the term in the equation, from 0
    term varchar not null,         -- what the coefficient multiplies
    estimate double not null,      -- the coefficient, on the fitted scale
    standard_error double          -- its standard error
);
