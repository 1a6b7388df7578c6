-- The views that Weirhouse built, and so may replace. Any other view is an analyst's own.
-- One row per view.
create table warehouse_view (
    name varchar not null,     -- name of the view
    checksum varchar not null  -- checksum of the SQL it was built from
);
