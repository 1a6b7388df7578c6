-- Fish caught or counted, by the date recorded at the site. A day with no count has no row.
-- One row per site, species and date.
create table daily_count (
    site_id integer not null,                -- identifies the site
    species varchar not null,                -- species, in lower case
    date date not null,                      -- date at the site
    fish double not null check (fish >= 0),  -- the day's count, estimates included (fish)
    estimated double not null default 0,     -- the part that was estimated, not seen (fish)
    load_id integer not null,                -- the load that wrote the row
    primary key (site_id, species, date)
);
