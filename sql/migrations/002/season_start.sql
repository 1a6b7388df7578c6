-- The day on which a fishery's season begins, for a run that crosses New Year. A fishery with no
-- row here keeps the calendar year.
-- One row per fishery.
create table season_start (
    fishery_id integer not null unique,  -- identifies the fishery
    month integer not null,              -- month of the season's first reference date (1 to 12)
    day integer not null,                -- its day of the month
    load_id integer not null,            -- the load that wrote the row
    check (month between 1 and 12),
    check (day between 1 and day(last_day(make_date(2001, month, 1))))
);
