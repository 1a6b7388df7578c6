-- What a reader of each goal analysis should know.
-- One row per fit and topic.
create table goal_note (
    goal_fit_id integer not null,  -- identifies the fit
    topic varchar not null,        -- such as no_range, extrapolation, contrast, prior or trend
    severity varchar not null,     -- note or warning
    message varchar not null       -- what was said
);
