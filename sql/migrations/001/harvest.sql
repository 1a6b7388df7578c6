-- Each year's catch, by the kind of fishing.
-- One row per stock, year and kind.
create table harvest (
    stock_id integer not null,                 -- identifies the stock
    year integer not null,                     -- the season
    kind varchar not null check (kind <> ''),  -- such as commercial, subsistence or sport
    fish double not null check (fish >= 0),    -- the catch (fish)
    load_id integer not null,                  -- the load that wrote the row
    primary key (stock_id, year, kind)
);
