-- How each file was read, so that next year's file of the same shape can be read alike.
-- One row per file loaded.
create table load_layout (
    load_id integer primary key,  -- the load that wrote the row
    header varchar not null,      -- the headers of its first table, as JSON; # stands for a year
    answers varchar not null,     -- the options and layout that the user gave for it, as JSON
    subjects varchar not null,    -- the stocks, sites or covariates in it, as JSON
    layout_toml varchar not null  -- the whole layout that it was read by
);
