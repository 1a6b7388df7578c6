import gzip
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import duckdb
import pytest

from filled import HOSTILE, contents
from weirhouse import Warehouse, WeirhouseError
from weirhouse.store import schema

COLUMNS = """
select table_name, column_name, data_type, is_nullable from duckdb_columns()
where table_name in (select unnest(?)) order by all"""
PLAIN_DUCKDB = """
import json, math, sys
sys.path.insert(0, sys.argv[1])
import duckdb
connection = duckdb.connect(sys.argv[2], True, {"autoinstall_known_extensions": False})
summary = {}
for (name,) in connection.execute("show tables").fetchall():
    rows = connection.execute(f"from {name}").fetchall()
    numbers = (cell for row in rows for cell in row if isinstance(cell, float))
    summary[f"rows of {name}"] = len(rows)
    summary[f"sum of {name}"] = sum(abs(number) for number in numbers if math.isfinite(number))
print(json.dumps([duckdb.__version__, summary]))
"""


@pytest.fixture
def next_format(monkeypatch, tmp_path):
    """Makes this release one that has a further migration."""

    def release(*steps):
        folder = tmp_path / "migration"
        folder.mkdir()
        for number, step in enumerate(steps):
            (folder / f"{number}.sql").write_text(step)
        migrations = {**schema.migrations(), schema.newest_format() + 1: folder}
        monkeypatch.setattr(schema, "migrations", lambda: migrations)

    return release


@pytest.mark.parametrize("number", schema.migrations())
def test_a_file_of_each_format_opens_with_its_data(number, warehouse, tmp_path):
    packed = Path(__file__).parent / "formats" / f"format_{number}.duckdb.gz"
    old = Warehouse(tmp_path / "old.duckdb")
    old.path.write_bytes(gzip.decompress(packed.read_bytes()))

    tables = [list(schema.table_sources())]
    with old.database.read() as opened, warehouse.database.read() as new:
        assert opened.execute(COLUMNS, tables).fetchall() == new.execute(COLUMNS, tables).fetchall()
    broods = "select stock, brood_year, spawners, recruits from {} order by all"
    assert old.sql_rows(broods.format("brood_summary")) == old.sql_rows(
        broods.format("broods_as_written")
    )
    assert set(old.sql("from my_runs")["note"]) == {"high water"}
    assert HOSTILE in set(old.sql("from stock")["name"])
    assert len(old.forecast(2020, stock="Pink River", method="mean")) == 1


def summary(path, old=False):
    """The rows and the sum of each table and view, read with no package but DuckDB."""
    folder = (
        os.environ.get("WEIRHOUSE_OLD_DUCKDB") if old else str(Path(duckdb.__file__).parents[1])
    )
    if not folder:
        pytest.skip("WEIRHOUSE_OLD_DUCKDB does not name a folder with DuckDB 1.4 installed in it")
    command = [sys.executable, "-I", "-S", "-c", PLAIN_DUCKDB, folder, path]
    version, found = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    assert version.startswith("1.4." if old else duckdb.__version__)
    return found


def test_every_view_works_in_plain_duckdb_1_4(filled):
    old = summary(filled.path, old=True)
    assert old["rows of forecast_anova"] == 3 * old["rows of forecast_fit"] > 0
    assert old == pytest.approx(summary(filled.path))


def test_an_analysts_view_survives_a_new_column_in_its_source(warehouse, monkeypatch, caplog):
    warehouse.sql(
        "create view mine as from goal_period; comment on column mine.stock is 'my river';"
        " create table gone (a integer); create view broken as from gone; drop table gone",
        write=True,
    )
    views = schema.view_sources()
    wider = f"select *, 1 as added from ({views['goal_period']})"
    monkeypatch.setattr(schema, "view_sources", lambda: {**views, "goal_period": wider})

    assert "added" in warehouse.sql("from mine")
    assert "Your view broken is kept, but fails" in caplog.text
    assert "my river" in set(warehouse.describe("mine")["description"])
    warehouse.sql("drop view broken", write=True)
    assert summary(warehouse.path, old=True)["rows of mine"] == 0


def test_a_migration_backs_up_first_and_keeps_an_analysts_work(warehouse, next_format, caplog):
    warehouse.sql(
        "create table notes as select 'mine' as note; create table tags as select 7 as tag;"
        " create view my_broods as select count(*) as n from brood_summary",
        write=True,
    )
    old = schema.newest_format()
    next_format("alter table stock add column code varchar;", "create table tags (id integer);")

    assert "code" in warehouse.sql("from stock")
    assert warehouse.sql_rows("from notes, my_broods, tags_own")[1] == [("mine", 0, 7)]
    assert "Your table is now tags_own" in caplog.text
    with duckdb.connect(f"{warehouse.path}.format{old}.bak", read_only=True) as backup:
        assert backup.execute(
            "select max(format), min(tag) from warehouse_format, tags"
        ).fetchall() == [(old, 7)]


def test_a_migration_that_fails_changes_nothing(warehouse, next_format, monkeypatch):
    before = contents(warehouse)
    next_format("delete from age_class;", "alter table nothing add column code varchar;")
    with pytest.raises(WeirhouseError, match="cannot be brought up to date"):
        warehouse.sql("from stock")
    monkeypatch.undo()
    assert contents(warehouse) == before


def test_a_view_that_another_program_dropped_is_rebuilt(warehouse):
    with duckdb.connect(str(warehouse.path)) as connection:
        connection.execute("drop view return_by_age")
    assert "recruits" in warehouse.sql("from brood_summary")


@pytest.mark.parametrize("what", ["newer", "duckdb", "sqlite", "csv", "empty", "cut short"])
def test_any_other_file_is_refused_untouched(what, warehouse):
    path, message = warehouse.path, "not a Weirhouse warehouse"
    whole = path.read_bytes()
    if what == "newer":
        with duckdb.connect(str(path)) as connection:
            connection.execute("insert into warehouse_format (format) values (999)")
        message = "format 999, from a newer Weirhouse"
    elif what == "cut short":
        path.write_bytes(whole[:20_000])
        message = "cannot be opened"
    elif what in ("csv", "empty"):
        path.write_text("year,fish\n2000,5\n" * (what == "csv"))
    else:
        path.unlink()
        with closing({"duckdb": duckdb, "sqlite": sqlite3}[what].connect(str(path))) as connection:
            connection.execute("create table stock (name varchar)")
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    for write in (False, True):
        with pytest.raises(WeirhouseError, match=message):
            warehouse.sql("create temp table t as from stock", write=write)
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before
