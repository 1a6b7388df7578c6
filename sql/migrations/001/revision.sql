-- The values that later loads replaced.
-- One row per row replaced.
create table revision (
    load_id integer not null,     -- the load that replaced the row
    table_name varchar not null,  -- the table that holds the row
    row_key varchar not null,     -- the row's key columns, as JSON
    old_row varchar not null,     -- the whole row before, as JSON
    new_row varchar not null      -- the whole row after, as JSON; null if it was removed
);
