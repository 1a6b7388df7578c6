-- Second counters that a reconstruction sets against a stock's escapement.
-- One row per reconstruction and site.
create table reconstruction_counter (
    reconstruction_id integer not null,  -- identifies the reconstruction
    site varchar not null,               -- name of the site
    counter varchar not null,            -- what its sites are called together
    part varchar not null,               -- the stock or run that passes it
    share double not null,               -- part of that escapement that passes it (0 to 1)
    reason varchar                       -- where that share comes from
);
