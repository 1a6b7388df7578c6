-- The results of each run: every method's, and the plan's answer. A forecast run also holds the
-- hindcasts and cross-validation that its report shows.
-- One row per run, kind, stock or group, return year, method and age.
create table forecast_row (
    run_id integer not null,       -- identifies the forecast run
    kind varchar not null,         -- forecast, hindcast or cross_validation
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    method varchar not null,       -- the method's label in the plan
    age varchar,                   -- age class; null for the total
    is_final boolean not null,     -- whether this is the plan's answer
    weight double,                 -- the method's part in the plan's answer (0 to 1)
    point double not null,         -- the forecast (fish)
    p10 double,                    -- 10th percentile of the run (fish)
    p25 double,                    -- 25th percentile of the run (fish)
    p50 double,                    -- median of the run (fish)
    p75 double,                    -- 75th percentile of the run (fish)
    p90 double,                    -- 90th percentile of the run (fish)
    lower double,                  -- lower bound at the plan's level (fish)
    upper double,                  -- upper bound at the plan's level (fish)
    check (point >= 0 and isfinite(point))
);
