-- Every run reconstruction made. They are only ever added; the views apply each season's newest.
-- One row per reconstruction.
create table reconstruction (
    reconstruction_id integer primary key,       -- identifies the reconstruction
    batch_id integer not null,                   -- its command's entries in the load log
    fishery varchar not null,                    -- name of the fishery
    species varchar not null,                    -- species, in lower case
    year integer not null,                       -- the season
    whole varchar not null,                      -- what the whole run is called
    plan varchar not null,                       -- name of the plan
    plan_json varchar not null,                  -- the whole plan with its defaults, as JSON
    fingerprint varchar not null,                -- checksum of the season's counts and samples
    weirhouse_version varchar not null,          -- release that made it
    created_at timestamp not null default now()  -- when it was made
);
