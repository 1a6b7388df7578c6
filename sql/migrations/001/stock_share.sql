-- Each stock's part of a mixed sample, from tags, scales or genetics, before any correction.
-- One row per site, species, source, date, age and stock.
create table stock_share (
    site_id integer not null,          -- identifies the site
    species varchar not null,          -- species, in lower case
    source varchar not null,           -- how the fish were told apart, such as genetics
    date date not null,                -- date at the site
    age varchar not null,              -- age class of the fish; empty for all ages
    stock varchar not null,            -- the stock or run, as a plan names it
    share double not null,             -- its part of the sample (0 to 1)
    sampled double check (sampled > 0),  -- size of the whole sample, if known (fish)
    load_id integer not null,          -- the load that wrote the row
    primary key (site_id, species, source, date, age, stock),
    check (share between 0 and 1)
);
