-- Fish known only as a total over a period, such as days whose counts are lost, or an estimate for
-- the time after a weir came out. They belong to the season, and to no one day.
-- One row per site, species and first date.
create table lump_count (
    site_id integer not null,                -- identifies the site
    species varchar not null,                -- species, in lower case
    first_date date not null,                -- first date of the period, at the site
    last_date date not null,                 -- last date of the period, at the site
    fish double not null check (fish >= 0),  -- the period's total, beyond any daily counts (fish)
    label varchar not null,                  -- what the lump is, and why it has no days
    stock varchar,                           -- the stock or run that all of it belongs to, if known
    load_id integer not null,                -- the load that wrote the row
    primary key (site_id, species, first_date),
    check (last_date >= first_date)
);
