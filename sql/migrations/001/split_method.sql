-- Each method's estimate of a split: the second part's share of its parent. With t the day of the
-- year less `origin`, a logistic share is 1 / (1 + exp(-c1 t)), and a polynomial share is
-- c0 + c1 t + c2 t^2 + c3 t^3, limited to 0-1 and held level outside the days it was fitted to.
-- One row per reconstruction, split and method.
create table split_method (
    reconstruction_id integer not null,  -- identifies the reconstruction
    split integer not null,              -- number of the split, from 1
    method varchar not null,             -- the method's label in the plan
    position integer not null,           -- its order in the plan
    name varchar not null,               -- the kind of method, such as binomial or survey
    weight double not null,              -- its weight in the result; 0 if only compared (0 to 1)
    form varchar not null,               -- logistic, polynomial or constant
    origin double,                       -- a logistic's midpoint, or a polynomial's centre (days)
    c0 double,                           -- constant term
    c1 double,                           -- linear term: a logistic's slope, per day
    c2 double,                           -- quadratic term
    c3 double,                           -- cubic term
    first_day integer,                   -- first day of the year that the fit rests on (days)
    last_day integer,                    -- last day of the year that the fit rests on (days)
    midpoint_se double,                  -- standard error of a fitted midpoint (days)
    catch_share double,                  -- a constant share of the catch (0 to 1)
    escapement_share double,             -- a constant share of the escapement (0 to 1)
    basis varchar not null,              -- what the estimate rests on, in a sentence
    reason varchar,                      -- why a value was assumed
    primary key (reconstruction_id, split, method)
);
