-- Features measured on scales. Scales of known origin are the standards that classify the rest.
-- One row per fishery, species, year, scale and feature.
create table scale_measurement (
    fishery_id integer not null,  -- identifies the fishery
    species varchar not null,     -- species, in lower case
    year integer not null,        -- the season
    scale varchar not null,       -- identifies the scale within its season
    feature varchar not null,     -- what was measured, such as the width of the first zone
    value double not null,        -- the measurement, in the feature's own unit
    stock varchar,                -- the fish's origin; null if it is to be classified
    age varchar not null,         -- age class; empty if not aged
    site_id integer,              -- identifies the site, for a fish from a mixed sample
    date date,                    -- date at the site, for a fish from a mixed sample
    load_id integer not null      -- the load that wrote the row
);
