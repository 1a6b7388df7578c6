-- The distribution of each whole run that was forecast, as equally likely runs. In a forecast, the
-- draws that share a number are one imagined season, so a group's is the sum of its stocks'. A
-- hindcast keeps only a hundred of each, in rising order.
-- One row per run, stock or group, return year and draw.
create table forecast_draw (
    run_id integer not null,       -- identifies the forecast run
    stock varchar not null,        -- name of the stock or group
    species varchar not null,      -- species, in lower case
    return_year integer not null,  -- year in which the adults come back
    draw smallint not null,        -- number of the draw, from 0
    fish double not null           -- the run in that draw (fish)
);
