-- The stocks that a total counted, in the years when its plan left one out or stated one that has
-- no data. Any other total counted all of its members, and has no rows here.
-- One row per run, group, return year and member.
create table forecast_counted (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- the year that was forecast
    member varchar not null        -- name of a stock in the total
);
