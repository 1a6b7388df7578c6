-- Immature fish caught by research vessels at sea. A station that caught none has a row of zero.
-- One row per stock or group, year, station and age.
create table station_catch (
    stock_id integer not null,                  -- identifies the stock or group
    year integer not null,                      -- the season
    station varchar not null,                   -- name of the station or set
    age varchar not null check (age <> ''),     -- age class when caught, such as x.1 or 2.1
    fish double not null check (fish >= 0),     -- the catch (fish)
    effort double not null check (effort > 0),  -- fishing effort, in one unit for all years
    load_id integer not null,                   -- the load that wrote the row
    primary key (stock_id, year, station, age)
);
