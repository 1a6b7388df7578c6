import pandas as pd
import pytest
from PIL import Image

from examples import load_returns, load_river, plan, words
from weirhouse import Warehouse, WeirhouseError

RULES = 'hindcast_years = 0\n[[forecast]]\nmethods = [{ name = "mean", years = 5 }]\n'


def revise(warehouse, year=2008, fish=5_000_000):
    row = pd.DataFrame({"return_year": [year], "age": "1.3", "fish": fish})
    warehouse.load("returns", row, stock="River", species="sockeye", replace=True)


def test_an_issued_leaflet_keeps_its_numbers_and_is_reviewed_next_year(warehouse, tmp_path):
    returns, _ = load_river(warehouse)
    runs = returns.groupby("return_year")["fish"].sum()
    warehouse.forecast(2009, plan=plan(RULES))
    before = words(*warehouse.report("Bay", 2009, tmp_path / "before.html"))
    assert warehouse.issue("Bay", 2009, issuer="Area office") == 1
    revise(warehouse)
    warehouse.forecast(2009, plan=plan(RULES))
    assert words(*warehouse.report("Bay", 2009, tmp_path / "after.html")) == before
    assert "5,000,000" in words(*warehouse.report("Bay", 2009, tmp_path / "new.html", run=2))
    assert list(warehouse.runs()["issued_by"].fillna("")) == ["Area office", ""]

    warehouse.forecast(2010, plan=plan(RULES))
    issued, actual = round(runs.loc[2004:2008].mean(), -3), runs[2009]
    review = words(*warehouse.report("Bay", 2010, tmp_path / "next.html"))
    assert f"Area office {issued:,.0f}" in review
    assert f"{actual:,}" in review


def test_a_later_issue_takes_the_place_of_an_earlier_one(warehouse):
    load_river(warehouse)
    for years in ("5", "2"):
        answers = warehouse.forecast(2010, plan=plan(RULES.replace("5", years)))
        warehouse.issue("Bay", 2010)
    issued = warehouse.sql("select point from latest_forecast where kind = 'issued'")
    assert len(issued) == len(answers)
    assert issued["point"].max() == pytest.approx(answers["point"].max(), abs=1)


def test_comparing_runs_names_the_inputs_settings_and_results_that_changed(warehouse):
    returns, _ = load_river(warehouse)
    warehouse.forecast(2010, plan=plan(RULES))
    warehouse.forecast(2010, plan=plan(RULES))
    assert warehouse.compare(1, 2).empty
    revise(warehouse)
    warehouse.forecast(2010, plan=plan(RULES.replace("5", "2")))
    changes = warehouse.compare(1, 3).fillna({"stock": ""}).set_index(["part", "stock", "item"])
    older = returns[returns["age"] == "1.3"].set_index("return_year")["fish"]
    assert list(changes.loc["input"].index) == [("River", "returns known in 2008")]
    setting = changes.loc["setting", "", "plan.forecast[1].methods[1].years"]
    assert [setting["before"], setting["after"]] == ["5", "2"]
    result = changes.loc["result", "River", "forecast, age 1.3"]
    assert float(result["after"]) == pytest.approx((5e6 + older[2009]) / 2, abs=1)
    with pytest.raises(WeirhouseError, match="no run 9"):
        warehouse.compare(1, 9)


def test_copied_templates_and_a_logo_change_the_leaflet(warehouse, tmp_path):
    load_river(warehouse)
    warehouse.forecast(2010, plan=plan(f'{RULES}[report]\nagency = "Ríos & Co"'))
    own = tmp_path / "own"
    Warehouse.templates(own)
    (own / "sections" / "introduction.md.j2").write_text("Our own words on {{ fishery }}.")
    Image.new("RGB", (30, 10)).save(own / "logo.jpg")
    [plain] = warehouse.report("Bay", 2010, tmp_path / "plain.html")
    [ours] = warehouse.report("Bay", 2010, tmp_path / "ours.html", templates=own)
    assert "Our own words on Bay." in words(ours)
    assert "Ríos & Co" in words(ours)
    assert ours.read_bytes().count(b"<img") == plain.read_bytes().count(b"<img") + 1
    with pytest.raises(WeirhouseError, match=r"introduction\.md\.j2 is there already"):
        Warehouse.templates(own)


def test_the_issued_total_of_a_fishery_is_set_against_its_run(warehouse):
    load_returns(warehouse, {"": [100, 150]}, stock="A", fishery="Bay")
    load_returns(warehouse, {"": [200, 250]}, stock="B", fishery="Bay")
    warehouse.forecast(2001, plan=plan(RULES))
    warehouse.issue("Bay", 2001)
    rows = warehouse.sql("select point, actual from issued_outcome where stock = 'Bay'")
    assert rows.to_numpy().tolist() == [[300, 400]]


def test_a_study_of_two_species_gets_a_report_of_each(warehouse, tmp_path, monkeypatch):
    monkeypatch.setattr("weirhouse.api.study.steps.FORMATS", [".html"])
    folder = tmp_path / "bay"
    folder.mkdir()
    (folder / "plan.toml").write_text(f'fishery = "Bay"\nyear = 2001\n{RULES}')
    (folder / "returns.csv").write_text(
        "stock,species,fishery,return_year,fish\nA,chum,Bay,2000,700\nA,coho,Bay,2000,90\n"
    )
    chum, coho = warehouse.run(folder)
    assert (chum.name, coho.name) == ("bay_2001_chum.html", "bay_2001_coho.html")
    assert "forecast at 90 fish" in words(coho)
    assert warehouse.issue("Bay", 2001, species="chum", plan=str(folder / "plan.toml")) == 1
