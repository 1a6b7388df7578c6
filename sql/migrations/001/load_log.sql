-- The files that changed the warehouse. Every observation points to its load.
-- One row per file loaded.
create table load_log (
    load_id integer primary key,                 -- the load that wrote the row
    batch_id integer not null,                   -- shared by the files of one command
    kind varchar not null,                       -- what the file held, such as returns
    file varchar not null,                       -- name of the file
    checksum varchar not null,                   -- SHA-256 of its bytes
    options varchar not null,                    -- options of the load, as JSON
    loaded_at timestamp not null default now(),  -- when it was loaded
    rows_added bigint not null,                  -- rows that were new
    rows_changed bigint not null,                -- rows whose values were replaced or removed
    notes varchar not null default '',           -- what was understood, and any warnings
    undone_at timestamp                          -- when it was undone; null if it stands
);
