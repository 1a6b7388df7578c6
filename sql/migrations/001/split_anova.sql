-- The sequential analysis of variance of a polynomial over dates.
-- One row per reconstruction, split, method and degree.
create table split_anova (
    reconstruction_id integer not null,  -- identifies the reconstruction
    split integer not null,              -- number of the split, from 1
    method varchar not null,             -- the method's label in the plan
    degree integer not null,             -- 1 for the linear term, 2 for the quadratic, and so on
    ss_term double not null,             -- sum of squares that the term removes
    ss_residual double not null,         -- sum of squares left with this term and the lower ones
    df_residual integer not null,        -- degrees of freedom left
    f double,                            -- the term's mean square over the residual one
    p_value double                       -- chance of so large an F if the term were nothing
);
