-- Places where fish are caught, counted or sampled.
-- One row per fishery and site.
create table site (
    site_id integer primary key,                 -- identifies the site
    fishery_id integer not null,                 -- identifies the fishery
    name varchar not null check (name <> ''),    -- name of the site
    kind varchar not null,                       -- catch, escapement, or other (not part of the run)
    days_to_reference integer not null default 0,  -- added to a date to give the reference date (days)
    share double not null default 1,             -- part of its fish bound for this fishery (0 to 1)
    load_id integer not null,                    -- the load that wrote the row
    is_declared boolean not null default false,  -- whether a file of sites described it
    unique (fishery_id, name),
    check (kind in ('catch', 'escapement', 'other')),
    check (share between 0 and 1)
);
