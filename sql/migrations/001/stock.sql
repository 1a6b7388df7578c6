-- Populations of one species, and the groups (districts, runs) that they sum to.
-- One row per name and species.
create table stock (
    stock_id integer primary key,                     -- identifies the stock
    name varchar not null check (name <> ''),         -- name of the stock or group
    species varchar not null check (species <> ''),   -- species, in lower case
    fishery_id integer not null,                      -- identifies the fishery
    parent_id integer check (parent_id <> stock_id),  -- the group that it sums to, if any
    load_id integer not null,                         -- the load that wrote the row
    unique (name, species)
);
