-- Probabilities of ranges under the Bayesian posterior of a total run.
-- One row per run, group and range.
create table forecast_posterior (
    run_id integer not null,               -- identifies the forecast run
    stock varchar not null,                -- name of the stock or group
    species varchar not null,              -- species, in lower case
    return_year integer not null,          -- year in which the adults come back
    log_mean double not null,              -- posterior mean of the natural log of the run
    log_sd double not null,                -- posterior SD of the natural log of the run
    is_highest_density boolean not null,   -- true for the densest range, false for one the plan names
    lower double not null,                 -- lower end of the range (fish)
    upper double not null,                 -- upper end of the range (fish)
    probability double not null            -- probability that the run is in the range (0 to 1)
);
