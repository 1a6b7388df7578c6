"""A year's work, through every dependency. `.ci/run` also runs it at their lowest versions."""

import openpyxl
import pandas as pd
import pytest
import xlwt
from PIL import Image

from examples import plan, words
from filled import contents
from seasons import load_daily, load_samples, load_sites, two_stocks
from weirhouse import Warehouse

REMARK = "1. Low water -- no weir"
RETURNS = [
    (year, age, fish + 10 * (year - 2008))
    for year in range(2008, 2020)
    for age, fish in (("1.2", 1000), ("1.3", 3000))
]
SPAWNERS = [("brood_year", "spawners"), *((year, 2000 + year % 7) for year in range(2003, 2020))]


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A river from a CSV file and two workbooks, with its forecast, and a bay with its season."""
    folder = tmp_path_factory.mktemp("year")
    warehouse = Warehouse(folder / "year.duckdb")
    returns = pd.DataFrame(RETURNS, columns=["return_year", "age", "fish"])
    returns.to_csv(folder / "returns.csv", index=False)
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    for row in SPAWNERS[:-1]:
        new.active.append(row)
    sheet = old.add_sheet("Spawners")
    for column, cells in enumerate(zip(SPAWNERS[0], SPAWNERS[-1], strict=True)):
        for row, cell in enumerate(cells):
            sheet.write(row, column, cell)
    new.save(folder / "spawners.xlsx")
    old.save(folder / "spawners.xls")
    for name in ("returns.csv", "spawners.xlsx", "spawners.xls"):
        warehouse.load(name.split(".")[0], folder / name, stock="Río", species="sockeye")
    warehouse.forecast(2020, stock="Río", plan=plan(f'report.commentary.discussion = "{REMARK}"'))

    load_sites(warehouse)
    load_daily(warehouse, "Weir", dict.fromkeys(range(3, 10), 100))
    load_daily(warehouse, "Lagoon", dict.fromkeys(range(1, 8), 300))
    load_samples(warehouse, "Lagoon", {1: {"1.2": 80, "1.3": 20}, 7: {"1.2": 20, "1.3": 80}})
    warehouse.reconstruct("Bay", 2021, plan=two_stocks())
    return warehouse


def test_the_files_make_a_brood_table(made):
    broods = made.sql("from brood_summary where stock = 'Río'").set_index("brood_year")
    assert list(broods["spawners"].sort_index().items()) == SPAWNERS[1:]
    assert broods.loc[2010, "recruits"] == 1060 + 3070
    assert not (made.check()["severity"] == "error").any()
    assert "stock_return" in made.explain("brood_summary.recruits").to_csv()


def test_the_command_line_forecasts(made, command):
    done = command(
        *("forecast", "--year", 2019, "--stock", "Río", "--method", "last_year", "--format", "csv"),
        WEIRHOUSE_DB=str(made.path),
    )
    assert done.returncode == 0, done.stderr
    assert str(1100 + 3100) in done.stdout


def test_an_equation_is_printed_without_its_tex(command):
    printed = command("methods", "ricker").stdout
    assert "=" in printed and "\\" not in printed and "$" not in printed


def test_arima_follows_a_steady_rise(made):
    answers = made.forecast(2018, stock="Río", method="arima")
    assert answers["point"].max() == pytest.approx(1100 + 3100, rel=0.03)
    assert "arima" in set(made.sql("from latest_forecast where is_final")["method"])


def test_the_season_is_split_without_losing_a_fish(made):
    runs = made.sql("from annual_run where fishery = 'Bay' and not is_group")
    assert set(runs["stock"]) == {"Early", "Late"}
    assert runs["run"].sum() == pytest.approx(7 * 400)


@pytest.mark.parametrize(
    ("fishery", "year", "text"), [("Río", 2020, REMARK), ("Bay", 2021, "Late")]
)
def test_each_report_comes_in_three_formats(made, fishery, year, text, tmp_path):
    Image.new("RGB", (40, 20)).save(tmp_path / "logo.jpg")
    files = [tmp_path / f"report.{suffix}" for suffix in ("pdf", "docx", "html")]
    made.report(fishery, year, files, templates=tmp_path)
    for file in files:
        assert text in words(file)
        assert "Figure 1" in words(file)


@pytest.mark.parametrize(("name", "form"), [("csv", None), ("pq", "parquet"), ("all.xlsx", None)])
def test_a_full_export_restores(made, name, form, tmp_path):
    made.export("all", tmp_path / name, **({"form": form} if form else {}))
    restored = Warehouse(tmp_path / "restored.duckdb")
    restored.load(tmp_path / name)
    assert contents(restored, times=False) == contents(made, times=False)
