-- How fish of known origin were classified, for correcting the shares in mixed samples.
-- One row per fishery, species, year, matrix, true stock and decision.
create table classification (
    fishery_id integer not null,             -- identifies the fishery
    species varchar not null,                -- species, in lower case
    year integer not null,                   -- the season
    matrix varchar not null,                 -- name of the matrix
    true_stock varchar not null,             -- where the fish came from
    classified_as varchar not null,          -- where the rule put them
    fish double not null check (fish >= 0),  -- how many, or their share of the true stock (fish)
    load_id integer not null,                -- the load that wrote the row
    primary key (fishery_id, species, year, matrix, true_stock, classified_as)
);
