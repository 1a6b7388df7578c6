-- Other figures that methods and plan steps report, such as a cross-validation SD.
-- One row per run, stock, return year, method, age and statistic.
create table forecast_statistic (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    method varchar not null,       -- the method's label in the plan, or the plan step
    age varchar,                   -- age class; null for the total
    statistic varchar not null,    -- name of the figure
    value double                   -- the figure, in the unit that its name implies
);
