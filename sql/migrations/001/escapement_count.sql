-- Each year's escapement as each way of counting found it. An aerial count is only an index.
-- One row per stock, year and method.
create table escapement_count (
    stock_id integer not null,               -- identifies the stock
    year integer not null,                   -- the season
    method varchar not null,                 -- weir, tower, sonar, aerial, or estimate (made elsewhere)
    fish double not null check (fish >= 0),  -- the count (fish)
    load_id integer not null,                -- the load that wrote the row
    primary key (stock_id, year, method),
    check (method in ('weir', 'tower', 'sonar', 'aerial', 'estimate'))
);
