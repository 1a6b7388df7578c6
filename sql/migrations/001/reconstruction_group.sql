-- The sums that a reconstruction reports: its stocks, runs, nursery lakes and total.
-- One row per reconstruction, level, name and member stock.
create table reconstruction_group (
    reconstruction_id integer not null,  -- identifies the reconstruction
    level varchar not null,              -- stock, run, nursery lake or total
    name varchar not null,               -- name of the stock, run, lake or total
    position integer not null,           -- order in which reports list it
    stock varchar not null               -- a stock that sums to it
);
