-- The dated shares that a curve or a polynomial was fitted to.
-- One row per reconstruction, split, method and date.
create table split_sample (
    reconstruction_id integer not null,  -- identifies the reconstruction
    split integer not null,              -- number of the split, from 1
    method varchar not null,             -- the method's label in the plan
    date date not null,                  -- reference date of the sample
    sampled double,                      -- size of the sample (fish)
    observed double,                     -- uncorrected share, or that of the marker age (0 to 1)
    share double not null,               -- the second part's share of its parent (0 to 1)
    half_width double                    -- half the width of the share's 95% interval
);
