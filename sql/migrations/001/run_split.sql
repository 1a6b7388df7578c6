-- The steps that divide a run into stocks. Each divides one part of the run in two.
-- One row per reconstruction and split.
create table run_split (
    reconstruction_id integer not null,  -- identifies the reconstruction
    split integer not null,              -- number of the split, from 1
    parent varchar not null,             -- the part that is divided
    first_part varchar not null,         -- the part that keeps the rest; the earlier, if timed
    second_part varchar not null,        -- the part whose share the methods estimate
    primary key (reconstruction_id, split)
);
