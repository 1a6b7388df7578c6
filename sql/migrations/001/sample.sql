-- Occasions on which fish were sampled for age, sex or length.
-- One row per site, species, year, date and label.
create table sample (
    sample_id integer primary key,      -- identifies the sample
    site_id integer not null,           -- identifies the site
    species varchar not null,           -- species, in lower case
    year integer not null,              -- the season
    date date,                          -- date at the site; null if not recorded
    label varchar not null default '',  -- tells apart samples of one site and date
    load_id integer not null            -- the load that wrote the row
);
