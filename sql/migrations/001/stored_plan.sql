-- Plans loaded with a study folder, so that --plan can name them.
-- One row per plan.
create table stored_plan (
    name varchar primary key,   -- name of the plan
    plan_toml varchar not null, -- the plan as written
    load_id integer not null    -- the load that wrote the row
);
