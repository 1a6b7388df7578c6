-- The migrations that this file has had; the largest is its format.
-- One row per format.
create table warehouse_format (
    format integer primary key  -- number of the migration
);
