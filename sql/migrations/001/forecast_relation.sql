-- The data and the curve of each fitted relation, for drawing.
-- One row per point.
create table forecast_relation (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    method varchar not null,       -- the method's label in the plan
    age varchar,                   -- age class; null for the total
    x_label varchar not null,      -- what the predictor is
    y_label varchar not null,      -- what the response is
    part varchar not null,         -- fitted, left_out, curve or forecast
    x double not null,             -- the predictor, in the unit of its label
    y double not null              -- the response, in the unit of its label
);
