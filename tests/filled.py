"""A warehouse with something of everything, and a way to compare two warehouses."""

from weirhouse.forecast.authoring.rivers import add_rivers
from weirhouse.store import quote, schema

HOSTILE = "=HYPERLINK(\"x\") Río, 'ł'"
MORE = """
insert into load_log (load_id, batch_id, kind, file, checksum, options, rows_added, rows_changed)
values (1, 1, 'returns', 'made up', '', '{}', 0, 0);
insert into stock by name
select 4 as stock_id, $name as name, 'coho' as species, 1 as fishery_id, 1 as load_id;
insert into stock_return by name
select 4 as stock_id, 2000 as return_year, '' as age, 0.1::double + 0.2 as fish, 1 as load_id;
insert into spawner_adjustment by name
select 1 as stock_id, 1990 as brood_year, reason, -1 as fish, 1 as load_id
from (values ('-low water'), ('''=quoted'), (e'two\\nlines '), ('NA'), ('007')) as reasons (reason);
insert into escapement_goal by name
select 1 as stock_id, 1990 as first_year, 1e5 as goal_lower, 2e5 as goal_upper, 1 as load_id;
insert into site by name
select *, 1 as fishery_id, 1 as load_id
from (values (1, 'Weir', 'escapement', -2), (2, 'Lagoon', 'catch', 0))
    as sites (site_id, name, kind, days_to_reference);
insert into daily_count by name
select site_id, 'sockeye' as species, make_date(year, 6, day) as date, 100 * day as fish, load_id
from site, range(2017, 2020) as years (year), range(1, 21) as days (day);
insert into sample by name
select row_number() over (order by site_id, date) as sample_id, site_id, species, date,
    year(date) as year, load_id
from daily_count where day(date) in (5, 15);
insert into sampled_fish by name
select sample_id, age, 'F' as sex, length, 20 + sample_id as fish, load_id
from sample, (values ('1.2', 500), ('1.3', 560), ('', null)) as ages (age, length);
create table my_notes as select 2019 as year, 'high water' as note;
create view my_runs as select stock, run, note from annual_run join my_notes on year = return_year;
"""


def fill(warehouse):
    """Made-up rivers, awkward text, a season, two runs, and an analyst's own table and view."""
    with warehouse.database.write() as connection:
        add_rivers(connection)
    warehouse.sql(MORE, {"name": HOSTILE}, write=True)
    warehouse.forecast(2020, stock="Sockeye River", method="ricker")
    warehouse.hindcast("2016-2019", stock="Pink River", method="mean")
    return warehouse


def contents(warehouse, times=True):
    """Every table's rows, in order."""
    with warehouse.database.read() as connection:
        listed = connection.execute(
            "select table_name, list(column_name order by column_index)"
            " filter (? or data_type <> 'TIMESTAMP') from duckdb_columns()"
            " semi join duckdb_tables() using (table_oid) group by table_name",
            [times],
        ).fetchall()
        return {
            table: connection.execute(
                f"select {', '.join(map(quote, columns))} from {quote(table)} order by all"
            ).fetchall()
            for table, columns in listed
            if table not in schema.LEDGERS
        }
