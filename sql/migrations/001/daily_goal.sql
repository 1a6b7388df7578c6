-- Cumulative escapement goals through the season. The dates of one year are a schedule, which
-- holds in later years until another is loaded.
-- One row per fishery, species, stock and date.
create table daily_goal (
    fishery_id integer not null,                         -- identifies the fishery
    species varchar not null,                            -- species, in lower case
    stock varchar not null,                              -- a stock, run or site; empty for the whole
    date date not null,                                  -- date at the counting site
    goal_lower double not null check (goal_lower >= 0),  -- escapement wanted by that date (fish)
    goal_upper double check (goal_upper >= goal_lower),  -- upper end, if there is one (fish)
    load_id integer not null,                            -- the load that wrote the row
    primary key (fishery_id, species, stock, date)
);
