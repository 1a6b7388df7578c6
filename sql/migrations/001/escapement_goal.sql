-- Escapement goals. A goal holds until its last year, or until a later goal begins.
-- One row per stock and first year.
create table escapement_goal (
    stock_id integer not null,                            -- identifies the stock
    first_year integer not null,                          -- first year in which the goal holds
    last_year integer check (last_year >= first_year),    -- last year; null if it still holds
    goal_lower double not null check (goal_lower >= 0),   -- lower end of the goal (fish)
    goal_mid double check (goal_mid >= goal_lower),       -- point goal; null for the midpoint (fish)
    goal_upper double check (goal_upper >= goal_lower),   -- upper end; null if there is none (fish)
    load_id integer not null,                             -- the load that wrote the row
    primary key (stock_id, first_year)
);
