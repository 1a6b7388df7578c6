import subprocess
import sys

import pytest

from examples import load_returns, load_river, notes, plan
from weirhouse import Warehouse, WeirhouseError
from weirhouse.testing import check_method

PLUGIN = """
from weirhouse.plugin import Forecast, Method, hookimpl

class Mine(Method):
    name = "{name}"
    {body}

@hookimpl
def weirhouse_methods():
    return [Mine]
"""
BROKEN = {
    "lacks.py": ("import not_installed", "line 1: ModuleNotFoundError: No module named"),
    "syntax.py": ("def (", "SyntaxError"),
    "exits.py": ("print('noise'); raise SystemExit(3)", "SystemExit"),
    "hookless.py": ("x = 1", "it has no weirhouse_methods()"),
    "taken.py": (PLUGIN.format(name="ricker", body=""), 'builtin already has the name "ricker"'),
    "typo.py": (PLUGIN.format(name="typo", body="titel = 'x'"), 'Did you mean "title"?'),
    "two.sql": ("select 1; select 2", "it must be one select statement"),
    "pooled.sql": ("select avg(run) as point from annual_run", "must name the column stock"),
}
LAST_RUN = """-- Last run
select stock, species, arg_max(run, return_year) as point from annual_run group by all
"""


@pytest.fixture
def plugins(warehouse, tmp_path):
    """Writes files to the warehouse's plugin folder."""
    warehouse.plugins = tmp_path / "mis métodos"
    warehouse.plugins.mkdir()

    def write(files):
        for name, text in files.items():
            (warehouse.plugins / name).write_text(text, encoding="utf-8-sig", newline="\r\n")

    return write


def points(warehouse, method):
    rows = warehouse.sql(
        "select point from latest_forecast where method = ? and age is null and plan = method"
        " order by stock, return_year",
        [method],
    )
    return list(rows["point"])


def test_a_new_package_passes_its_own_test(tmp_path):
    Warehouse.new_method("Jack ratio", tmp_path)
    tests = [sys.executable, "-m", "pytest", "-q", "-p", "no:hypothesispytest"]
    result = subprocess.run(tests, cwd=tmp_path / "jack_ratio", capture_output=True, text=True)
    assert "2 passed" in result.stdout, result.stdout
    for name, message in [("jack_ratio", "there already"), ("ricker", "taken"), ("2x", "letter")]:
        with pytest.raises(WeirhouseError, match=message):
            Warehouse.new_method(name, tmp_path)


def test_new_methods_are_listed_join_auto_and_are_described_in_the_leaflet(
    warehouse, plugins, tmp_path
):
    [query] = Warehouse.new_method("middle", warehouse.plugins, sql=True)
    assert check_method("middle", plugins=warehouse.plugins, stock="Pink River") > 0
    query.write_text(query.read_text().replace("joins_auto: false", "joins_auto: true"))
    module = Warehouse.new_method("jack_ratio", tmp_path)[-1]
    plugins({"one_file.py": module.read_text().replace("joins_auto = False", "joins_auto = True")})
    load_river(warehouse, years=15)

    assert {"middle", "jack_ratio"} <= set(warehouse.methods()["method"])
    warehouse.forecast(1985)
    weighted = warehouse.sql("from latest_forecast where kind = 'forecast' and weight > 0")
    assert {"middle", "jack_ratio"} <= set(weighted["method"])
    warehouse.report("Bay", 1985, tmp_path / "leaflet.html")
    text = " ".join((tmp_path / "leaflet.html").read_text(encoding="utf-8").split())
    assert "median return of the last six years" in text
    assert "geometric mean of the returns" in text


def test_a_plugin_that_does_not_load_is_named_and_the_others_go_on(
    warehouse, plugins, caplog, capsys
):
    plugins({"sound.sql": LAST_RUN, **{name: text for name, (text, _) in BROKEN.items()}})
    Warehouse.new_method("in_a_package", warehouse.plugins)
    assert {"sound", "in_a_package", "ricker"} <= set(warehouse.methods()["method"])
    for name, (_, cause) in BROKEN.items():
        assert [line for line in caplog.messages if name in line and cause in line], name
    assert capsys.readouterr().out == ""
    assert "sound" not in set(Warehouse(warehouse.path).methods()["method"])


def test_a_method_that_raises_or_gives_nonsense_is_named_and_the_others_go_on(warehouse, plugins):
    results = {"raises": "1 / 0", "bare": "5", "not_finite": "Forecast(float('nan'))"}
    for name, result in results.items():
        body = f"def forecast(self, known): return {result}"
        plugins({f"{name}.py": PLUGIN.format(name=name, body=body)})
    plugins({"rows.sql": "select stock, species, run as point from annual_run"})
    load_returns(warehouse, {"": [10, 20, 30]})
    rules = plan(f"[[forecast]]\nmethods = {[*results, 'rows', 'mean']}")
    assert list(warehouse.forecast(2003, plan=rules)["point"]) == [20]
    failed = dict(warehouse.sql_rows("select method, message from forecast_note")[1])
    assert "ZeroDivisionError" in failed["raises"]
    assert "not a Forecast" in failed["bare"]
    assert "not a number of fish" in failed["not_finite"]
    assert "gave 3 rows" in failed["rows"]


def test_a_sql_method_sees_only_earlier_years_of_its_own_stock(warehouse, plugins):
    plugins({"last_run.sql": LAST_RUN})
    load_returns(warehouse, {"": [10, 20, 30, 40]}, stock="A")
    load_returns(warehouse, {"": [1, 2, 3, 4]}, stock="B")
    warehouse.hindcast("2001-2003", method="last_run")
    assert points(warehouse, "last_run") == [10, 20, 30, 1, 2, 3]


def test_a_sql_method_judges_a_run_complete_by_the_ages_known_at_the_time(warehouse, plugins):
    plugins({"last_run.sql": LAST_RUN})
    load_returns(warehouse, {"1.2": [10, 20, 30, 40], "1.3": [None, None, None, 900]})
    assert list(warehouse.sql("from annual_run")["return_year"]) == [2003]
    warehouse.hindcast("2002-2002", method="last_run")
    assert points(warehouse, "last_run") == [20]


def test_a_sql_method_cannot_write_or_read_files_or_tables(warehouse, plugins, tmp_path, caplog):
    secret, copy = (tmp_path / "secret.csv").as_posix(), (tmp_path / "copy.csv").as_posix()
    (tmp_path / "secret.csv").write_text("point\n777\n")
    reading = "select 'River' as stock, 'sockeye' as species, max(point) as point from {}"
    attempts = {
        "deletes": "delete from stock_return",
        "copies": f"copy (select 1) to '{copy}'",
        "function": reading.format(f"read_csv('{secret}')"),
        "path": reading.format(f"'{secret}'"),
        "lateral": reading.format(f"annual_run, lateral read_csv('{secret}')"),
        "nested": reading.format("query('select fish as point from stock_return')"),
        "table": reading.format("(select fish as point from stock_return)"),
        "outcomes": reading.format("(select actual as point from actual_return)"),
    }
    plugins({f"{name}.sql": text for name, text in attempts.items()})
    load_returns(warehouse, {"": [10, 20, 30]})
    loaded = [name for name in attempts if name in warehouse.registry.methods]
    warehouse.forecast(2002, plan=plan(f"[[forecast]]\nmethods = {[*loaded, 'mean']}"))

    assert set(warehouse.sql("from forecast_row")["method"]) == {"mean"}
    assert len(warehouse.sql("from stock_return")) == 3
    assert not (tmp_path / "copy.csv").exists()
    assert all(name in caplog.text for name in attempts)
    assert "777" not in notes(warehouse, "failed")
