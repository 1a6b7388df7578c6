-- The methods of each run, as their plugins described them.
-- One row per run, method and set of settings.
create table forecast_method (
    run_id integer not null,       -- identifies the forecast run
    method varchar not null,       -- the method's label in the plan
    name varchar not null,         -- the name that the plugin registers
    version varchar not null,      -- version of the method
    family varchar not null,       -- methods of one family are averaged first
    settings varchar not null,     -- its settings, as JSON
    title varchar not null,        -- its heading in a report
    description varchar not null,  -- what it does, in Markdown
    equation varchar not null,     -- its equation, in TeX
    reference varchar not null     -- where it was published
);
