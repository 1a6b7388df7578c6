-- Every goal analysis made. Fits are only ever added, and name their stocks rather than point to
-- them, so that they outlive any change to the data.
-- One row per fit.
create table goal_fit (
    goal_fit_id integer primary key,  -- identifies the fit
    goal_run integer not null,        -- shared by the fits of one command: the first one's id
    stock varchar not null,           -- name of the stock or group
    species varchar not null,         -- species, in lower case
    fishery varchar not null,         -- name of the fishery
    line varchar not null,            -- the broods fitted: all, or the odd or even years
    model varchar not null,           -- the spawner-recruit model, or percentile
    basis varchar,                    -- median or mean recruits; null for percentile
    curve varchar,                    -- ricker or beverton_holt; null for percentile
    broods integer not null,          -- how many broods, or escapements, were used
    first_brood integer not null,     -- the first brood year used
    last_brood integer not null,      -- the last brood year used
    period varchar,                   -- the broods whose productivity is used, if it drifts
    least_spawners double not null,   -- the smallest escapement used that is not zero (fish)
    most_spawners double not null,    -- the largest escapement used (fish)
    suggested_lower double,           -- lower end of the suggested range; null if none (fish)
    suggested_upper double,           -- upper end of the suggested range; null if none (fish)
    proposed_lower double,            -- lower end of a range that the user proposed (fish)
    proposed_upper double,            -- upper end of a range that the user proposed (fish)
    yield_share double,               -- the share of MSY that the suggested range seeks (0 to 1)
    least_chance double,              -- the chance of it that the range must have (0 to 1)
    peak_chance double,               -- the highest chance of it at any escapement (0 to 1)
    peak_spawners double,             -- the escapement with that chance (fish)
    tier integer,                     -- the percentile tier; null if none applies
    lower_percentile integer,         -- the percentile at the suggested range's lower end
    upper_percentile integer,         -- the percentile at its upper end
    counting_error varchar,           -- high or low, as taken for the tier
    harvest_rate double,              -- the mean harvest rate, as taken for the tier (0 to 1)
    title varchar not null,           -- the model's heading in the review
    description varchar not null,     -- the model's paragraph, in Markdown
    equation varchar not null,        -- the model's equation, in TeX
    version varchar not null,         -- the model's version
    plan varchar,                     -- name of the plan; null if there was none
    plan_json varchar not null,       -- the whole plan with its defaults, as JSON
    settings_json varchar not null,   -- the plan's settings and the options for this stock, as JSON
    fingerprint varchar not null,     -- checksum of the broods used
    weirhouse_version varchar not null,           -- release that made the fit
    created_at timestamp not null default now()   -- when the fit was made
);
