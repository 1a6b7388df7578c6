-- What a reader of each run should know: warnings, and why something has no forecast.
-- One row per message.
create table forecast_note (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    method varchar not null,       -- the method's label in the plan, or the plan step
    age varchar,                   -- age class; null for the total
    severity varchar not null,     -- warning, excluded, declined, failed or missing
    message varchar not null       -- the warning or the reason
);
