-- Every forecast and hindcast made. Runs are only ever added, and name their stocks rather than
-- point to them, so that they outlive any change to the data.
-- One row per run.
create table forecast_run (
    run_id integer primary key,                   -- identifies the forecast run
    kind varchar not null,                        -- forecast, hindcast or cross_validation
    plan varchar not null,                        -- name of the plan
    plan_json varchar not null,                   -- the whole plan with its defaults, as JSON
    first_year integer not null,                  -- first return year asked for
    last_year integer not null,                   -- last return year asked for
    level double not null,                        -- probability of the lower-upper interval (0 to 1)
    fingerprint varchar not null,                 -- checksum of the data that the run could read
    weirhouse_version varchar not null,           -- release that made the run
    created_at timestamp not null default now(),  -- when the run was made
    check (kind in ('forecast', 'hindcast', 'cross_validation'))
);
