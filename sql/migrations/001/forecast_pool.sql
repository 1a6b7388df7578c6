-- The members of each pooled forecast, with the errors that their past forecasts imply.
-- One row per run, return year and member, and one for the pooled result.
create table forecast_pool (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    method varchar not null,       -- the member's label, or pooled
    related varchar,               -- members that share this were merged before pooling
    series varchar,                -- the reported runs that it was judged by; null for the returns
    years integer,                 -- past forecasts on record
    point double not null,         -- the forecast (fish)
    fitted_sd double,              -- residual SD of past runs on its past forecasts (fish)
    sd double not null,            -- the SD that set its weight (fish)
    reason varchar,                -- why the SD was assumed, if it was
    lower double,                  -- lower limit around the run that its record predicts (fish)
    upper double,                  -- upper limit around the run that its record predicts (fish)
    weight double                  -- its part in the pooled forecast (0 to 1)
);
