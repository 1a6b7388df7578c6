-- In-season updates as they stood on the day, kept by `weirhouse inseason --keep`.
-- One row per fishery, species and date.
create table kept_update (
    fishery varchar not null,  -- name of the fishery
    species varchar not null,  -- species, in lower case
    year integer not null,     -- the season
    date date not null,        -- the last day whose counts it used
    run_to_date double,        -- catch plus escapement recorded by then (fish)
    preseason double,          -- the forecast that it started from (fish)
    point double not null,     -- the updated run (fish)
    lower double,              -- lower bound of its interval (fish)
    upper double,              -- upper bound of its interval (fish)
    level double not null,     -- probability between the bounds (0 to 1)
    goal_chance double,        -- chance of reaching the season's escapement goal (0 to 1)
    days_late double,          -- how late the run seemed; negative if early (days)
    created_at timestamp not null default current_timestamp,  -- when it was kept
    primary key (fishery, species, date)
);
