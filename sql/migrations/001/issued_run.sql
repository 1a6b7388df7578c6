-- The forecast runs that were marked as issued, with all that their leaflets showed. The newest
-- issue of a fishery, species and year is the one that stands.
-- One row per issue.
create table issued_run (
    issue_id integer primary key,                -- identifies the issue
    run_id integer not null,                     -- identifies the forecast run
    fishery varchar not null,                    -- name of the fishery
    species varchar not null,                    -- species, in lower case
    return_year integer not null,                -- year in which the adults come back
    issuer varchar not null,                     -- who issued it
    issued_at timestamp not null default now(),  -- when it was marked as issued
    leaflet_json varchar not null                -- the leaflet's rows as they then stood, as JSON
);
