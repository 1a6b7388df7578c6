-- Management areas, each forecast and reported as a whole.
-- One row per fishery.
create table fishery (
    fishery_id integer primary key,                   -- identifies the fishery
    name varchar not null unique check (name <> ''),  -- name of the fishery
    load_id integer not null                          -- the load that wrote the row
);
