-- The fish in each sample. Fish that are alike may share a row.
-- One row per fish, or per tally.
create table sampled_fish (
    sample_id integer not null,               -- identifies the sample
    age varchar not null,                     -- age class; empty if not aged
    sex varchar check (sex in ('F', 'M')),    -- F or M; null if not known
    length double check (length > 0),         -- length, if measured (mm)
    fish integer not null check (fish >= 0),  -- how many the row stands for (fish)
    load_id integer not null                  -- the load that wrote the row
);
