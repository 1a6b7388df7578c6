import csv

import duckdb
import openpyxl
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from examples import load_returns, load_spawners
from filled import HOSTILE, contents
from weirhouse import Warehouse, WeirhouseError
from weirhouse.store import schema

TEXTS = ["=1+1", "+1", "-x", "@SUM(A1)", "'=quoted", "1.10", "Río"]
ESCAPES = ["A_x000D_B", "_x005F_x000d_", "_x000D\x01", "a\rb\r\nc\n", "\x1b\x0b\t", " a ", "\uffff"]
QUERY = "select unnest(?) as text, -2.5 as number"


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize(("name", "form"), [("a [b]", None), ("a", "parquet"), ("a.xlsx", None)])
def test_a_full_export_loads_into_an_empty_warehouse(name, form, filled, warehouse, tmp_path):
    filled.export("all", tmp_path / name, form=form)
    warehouse.load(tmp_path / name)
    assert contents(warehouse) == contents(filled)
    assert set(warehouse.sql("from my_runs")["note"]) == {"high water"}


def test_a_full_export_is_refused_by_a_warehouse_with_data_or_if_rows_are_lost(
    filled, warehouse, tmp_path
):
    backup = tmp_path / "backup"
    filled.export("all", backup)
    with pytest.raises(WeirhouseError, match="only into an empty warehouse"):
        filled.load(backup, dry_run=True)
    returns = backup / "stock_return.csv"
    returns.write_text("".join(returns.read_text().splitlines(keepends=True)[:-1]))
    with pytest.raises(WeirhouseError, match=r"stock_return\.csv.* were exported"):
        warehouse.load(backup)
    assert len(warehouse.sql("from stock")) == 0


def test_a_full_export_replaces_an_earlier_one_but_no_other_files(warehouse, tmp_path):
    backup = tmp_path / "backup"
    warehouse.export("all", backup)
    warehouse.export("all", backup, form="parquet")
    assert not list(backup.glob("*.csv"))
    (backup / "thesis.docx").write_text("mine")
    with pytest.raises(WeirhouseError, match="holds other files"):
        warehouse.export("all", backup)
    assert (backup / "thesis.docx").exists()


def test_text_stays_text_in_excel(warehouse, tmp_path):
    warehouse.export(QUERY, tmp_path / "out.xlsx", [TEXTS])
    _, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [(text.value, text.data_type) for text, _ in rows] == [(text, "s") for text in TEXTS]
    assert {number.value for _, number in rows} == {-2.5}


def test_a_csv_guards_text_that_excel_would_run_but_not_numbers(warehouse, tmp_path):
    warehouse.export(QUERY, tmp_path / "out.csv", [TEXTS])
    guarded = ["'=1+1", "'+1", "'-x", "'@SUM(A1)", "''=quoted", "1.10", "Río"]
    assert read_csv(tmp_path / "out.csv")[1:] == [[text, "-2.5"] for text in guarded]
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbf")


def test_parquet_keeps_text_as_it_is(warehouse, tmp_path):
    warehouse.export(QUERY, tmp_path / "out.parquet", [TEXTS])
    assert [
        row[0] for row in duckdb.read_parquet(str(tmp_path / "out.parquet")).fetchall()
    ] == TEXTS


def test_a_brood_table_is_wide_and_keeps_missing_apart_from_zero(warehouse, tmp_path):
    load_returns(warehouse, {"1.3": [100, 200, 300], "1.2": [10, 0, 30]})
    load_spawners(warehouse, [50, 60, 70], first_year=1996)
    warehouse.export("brood", tmp_path / "brood.csv", stock="river")
    assert [row[3:] for row in read_csv(tmp_path / "brood.csv")] == [
        ["brood_year", "spawners", "1.2", "1.3", "recruits", "return_per_spawner"],
        ["1995", "", "", "100.0", "", ""],
        ["1996", "50.0", "10.0", "200.0", "210.0", "4.2"],
        ["1997", "60.0", "0.0", "300.0", "300.0", "5.0"],
        ["1998", "70.0", "30.0", "", "", ""],
    ]


@pytest.mark.parametrize("name", ["brood.csv", "brood.xlsx"])
def test_an_exported_brood_table_loads_back(name, filled, warehouse, tmp_path):
    filled.export("brood", tmp_path / name, stock="Chum River")
    warehouse.load("brood", tmp_path / name)
    pd.testing.assert_frame_equal(warehouse.brood_table(), filled.brood_table("Chum River"))


def test_a_guarded_name_loads_back_as_it_was(filled, warehouse, tmp_path):
    query = (
        "select stock, species, return_year, age, fish from return_by_age where species = 'coho'"
    )
    filled.export(query, tmp_path / "returns.csv")
    warehouse.load("returns", tmp_path / "returns.csv")
    assert warehouse.sql("from stock")["name"].item() == HOSTILE


@pytest.mark.parametrize(
    ("what", "name", "message"),
    [
        ("stock", "out.txt", r"must end in \.csv"),
        ("all", "out.csv", "does not fit one table"),
        ("select nothing from stock", "out.csv", "no column"),
        ("delete from stock", "out.csv", "more than read"),
        ("from range(1048576)", "out.xlsx", "rows that Excel holds"),
    ],
)
def test_a_refused_export_leaves_the_previous_file(what, name, message, warehouse, tmp_path):
    (tmp_path / name).write_text("previous")
    with pytest.raises(WeirhouseError, match=message):
        warehouse.export(what, tmp_path / name)
    assert (tmp_path / name).read_text() == "previous"


@pytest.mark.parametrize(("name", "form"), [("a", None), ("a", "parquet"), ("a.xlsx", None)])
def test_long_and_awkward_text_is_restored(name, form, warehouse, tmp_path):
    texts = ['{"a": "é"},\n' * 250_000, *ESCAPES]  # Longer than DuckDB's usual limit on a CSV row.
    warehouse.sql("create table mine as select unnest(?) as A_x000D_B", [texts], write=True)
    warehouse.export("all", tmp_path / name, form=form)
    restored = Warehouse(tmp_path / "restored.duckdb")
    restored.load(tmp_path / name)
    assert restored.sql_rows("from mine") == (["A_x000D_B"], [(text,) for text in texts])


def test_escapes_and_control_characters_come_back_from_a_workbook(warehouse, tmp_path):
    warehouse.export("select unnest(?) as _x0041_", tmp_path / "out.xlsx", [ESCAPES])
    rows = CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_index(0).to_python()
    assert [text for (text,) in rows] == ["_x0041_", *ESCAPES]


def test_an_export_loads_into_a_later_format_that_needs_an_analysts_name(
    filled, warehouse, tmp_path, monkeypatch
):
    filled.export("all", tmp_path / "backup")
    (later := tmp_path / "later").mkdir()
    for name in ("my_notes", "my_runs"):
        (later / f"{name}.sql").write_text(f"create table {name} (a integer);")
    migrations = {**schema.migrations(), schema.newest_format() + 1: later}
    returns = filled.sql_rows("from stock_return order by all")
    monkeypatch.setattr(schema, "migrations", lambda: migrations)
    warehouse.load(tmp_path / "backup")
    assert warehouse.sql_rows("from stock_return order by all") == returns
    assert warehouse.sql_rows("from my_notes_own")[1] == [(2019, "high water")]


@pytest.mark.parametrize(
    ("what", "name", "guarded"),
    [
        ("stock", "out.csv", "out.csv"),
        ("all", "out.xlsx", "out.xlsx"),
        ("all", "backup", "backup/stock.csv"),
    ],
)
def test_a_read_only_output_is_refused(what, name, guarded, warehouse, tmp_path):
    warehouse.export(what, tmp_path / name)
    (tmp_path / guarded).write_text("final")
    (tmp_path / guarded).chmod(0o444)
    with pytest.raises(WeirhouseError, match="is read-only"):
        warehouse.export(what, tmp_path / name)
    assert (tmp_path / guarded).read_text() == "final"


def test_a_read_only_warehouse_is_read_but_not_written(warehouse):
    warehouse.path.chmod(0o444)
    with pytest.raises(WeirhouseError, match="is read-only"):
        load_returns(warehouse, {"1.3": [1]})
    assert warehouse.sql("from stock").empty
