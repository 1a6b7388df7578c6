-- The classification matrix that corrected a method's shares.
-- One row per reconstruction, split, method, true stock and decision.
create table split_matrix (
    reconstruction_id integer not null,  -- identifies the reconstruction
    split integer not null,              -- number of the split, from 1
    method varchar not null,             -- the method's label in the plan
    true_stock varchar not null,         -- where the fish came from
    classified_as varchar not null,      -- where the rule put them
    share double not null                -- their part of the true stock (0 to 1)
);
