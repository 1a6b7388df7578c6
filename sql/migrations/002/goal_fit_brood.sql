-- The broods as each goal analysis saw them, with the reason for any that it left out.
-- One row per fit and brood year.
create table goal_fit_brood (
    goal_fit_id integer not null,  -- identifies the fit
    brood_year integer not null,   -- year in which the parents spawned
    spawners double,               -- fish that spawned (fish)
    recruits double,               -- all the brood's returns; null if unfinished (fish)
    left_out varchar,              -- why it was not used; null if it was
    residual double,               -- ln of its recruits over those of the median parameters' curve
    drift double,                  -- the part of that due to its own productivity, if that drifts
    score double                   -- log density of its ln(R/S), given all the other broods
);
