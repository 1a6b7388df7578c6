-- Posterior quantiles of each fit's parameters and reference points, from all its draws.
-- One row per fit and quantity.
create table goal_estimate (
    goal_fit_id integer not null,  -- identifies the fit
    place integer not null,        -- its order in a table
    quantity varchar not null,     -- a parameter such as ln_alpha, or a point such as s_msy
    p05 double not null,           -- the 5th percentile, in the quantity's unit
    p50 double not null,           -- the median
    p95 double not null,           -- the 95th percentile
    prior_lower double,            -- lower bound of its prior, if it has one
    prior_upper double             -- upper bound of its prior, if it has one
);
