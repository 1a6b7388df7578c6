-- Each regression as it stood in past years, tried on its own next year and on the latest year.
-- One row per run, stock, method, age and year.
create table forecast_past_fit (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- the year after the last one fitted
    method varchar not null,       -- the method's label in the plan
    age varchar,                   -- age class; null for the total
    n integer not null,            -- years fitted
    r double,                      -- correlation of the fit
    point double not null,         -- its forecast of return_year (fish)
    latest_year integer not null,  -- the year before the run's forecast year
    latest_point double            -- its forecast of latest_year, if it did not fit that year (fish)
);
