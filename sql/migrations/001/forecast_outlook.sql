-- Forecasts of later years under each scenario of a plan. They are not the plan's answer.
-- One row per run, scenario, stock, return year and age.
create table forecast_outlook (
    run_id integer not null,       -- identifies the forecast run
    scenario varchar not null,     -- name of the scenario
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    method varchar,                -- the method's label in the plan
    age varchar,                   -- age class; null for the total
    point double,                  -- the forecast; null if none can be made yet (fish)
    lower double,                  -- lower bound at the plan's level (fish)
    upper double,                  -- upper bound at the plan's level (fish)
    note varchar                   -- why there is no forecast
);
