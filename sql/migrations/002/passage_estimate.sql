-- What `weirhouse fill` estimated for the days that have no count. The view filled_day has those
-- that still stand. A gap's bounds are shared out among its days, so that they add up.
-- One row per site, species and date.
create table passage_estimate (
    site_id integer not null,                  -- identifies the site
    species varchar not null,                  -- species, in lower case
    date date not null,                        -- date at the site
    fish double not null check (fish >= 0),    -- estimated passage (fish)
    lower double not null check (lower >= 0),  -- the day's part of its gap's 80% lower bound (fish)
    upper double not null check (upper >= 0),  -- the day's part of its gap's 80% upper bound (fish)
    method varchar not null,                   -- how it was estimated: line, timing, curve or blend
    known_date date not null,  -- its own date, or that of the last count used, whichever is later
    load_id integer not null,                  -- the load that wrote the row
    primary key (site_id, species, date)
);
