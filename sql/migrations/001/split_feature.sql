-- The stepwise selection of scale features behind a method's shares.
-- One row per reconstruction, split, method and step.
create table split_feature (
    reconstruction_id integer not null,  -- identifies the reconstruction
    split integer not null,              -- number of the split, from 1
    method varchar not null,             -- the method's label in the plan
    step integer not null,               -- order in which the feature entered
    feature varchar not null,            -- what was measured
    f_to_enter double not null,          -- partial F of the feature, given those before it
    accuracy double not null,            -- learning fish classified rightly so far (0 to 1)
    is_used boolean not null             -- whether the feature is in the final rule
);
