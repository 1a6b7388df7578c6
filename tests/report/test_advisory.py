"""The advisory of a made-up bay, whose figures can be worked by hand."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pypdf
import pytest
from click.testing import CliRunner

from examples import load_returns, plan, words
from weirhouse import Warehouse, WeirhouseError
from weirhouse.cli import cli

RULES = """
name = "bay"
hindcast_years = 0
[[forecast]]
methods = { name = "mean", years = 5 }
"""
NORTH = [1000 * n for n in (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)]
TIERS = [{"name": "closed"}, {"name": "open", "at_least": 11_000}]


@pytest.fixture(scope="module")
def made(empty_file, tmp_path_factory):
    """The bay's runs rise from 3,000 to 13,000. North is forecast at 9,000 and South at 2,000."""
    warehouse = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("bay") / "bay.duckdb"))
    load_returns(warehouse, {"1.3": NORTH}, stock="North", fishery="Bay")

    load_returns(warehouse, {"1.3": [2000] * 11}, stock="South", fishery="Bay")
    goal = {"stock": ["North"], "first_year": 2000, "goal_lower": 4000, "goal_upper": 6000}
    warehouse.load("goals", pd.DataFrame(goal), species="sockeye")
    caught = {"stock": "North", "year": [2009, 2009, 2010, 2010], "fish": [500, 100, 100, 100]}
    kinds = ["commercial", "sport"] * 2
    warehouse.load("harvest", pd.DataFrame(caught).assign(kind=kinds), species="sockeye")
    issued = {"stock": ["North", "South"], "return_year": 2010, "fish": [8000, 2000]}
    warehouse.load("issued", pd.DataFrame(issued).assign(issuer="Office"), species="sockeye")
    warehouse.forecast(2011, plan=plan(RULES))
    return warehouse


@pytest.fixture
def bay(made, tmp_path):
    return Warehouse(shutil.copy(made.path, tmp_path / "bay.duckdb"))


def advisory(warehouse, **options):
    path = warehouse.path.with_suffix(".html")
    return words(*warehouse.report(out=path, style="advisory", **options))


@pytest.fixture(scope="module")
def text(made):
    return advisory(made, words={"harvest_shares": "recent", "contact": "Ask at the weir"})


@pytest.mark.parametrize(
    "phrase",
    [
        "is forecast at 11,000 fish",
        "Rating Excellent",
        "under 5,000 5,000 to 7,000 7,000 to 9,000 9,000 to 11,000 11,000 or more",
        "29% above the mean of the last 10 years (8,500)",
        "4,000 fish would be available for harvest. That leaves out South, which has no goal.",
        "on average in 2009–2010, the harvest would be: commercial 3,000 (75%); sport 1,000 (25%).",
        "The 2010 forecast (Office) was 10,000 fish. The run was 13,000, 30% above that.",
        "Bay Excellent 11,000 0% 8,500 +29% † 8,000 +38% 10,000 13,000",
        "Contact: Ask at the weir",
    ],
)
def test_the_advisory_says(text, phrase):
    assert phrase in text


def test_a_plans_tiers_get_the_chances_of_the_runs_distribution(bay):
    draws = bay.sql("select fish from run_draw where stock = 'Bay'")["fish"]
    found = advisory(bay, words={"tiers": TIERS, "harvest_shares": {"net": 0.9, "rod": 0.1}})
    assert f"Chance {(draws < 11_000).mean():.0%} {(draws >= 11_000).mean():.0%}" in found
    assert "Rating Open" in found
    assert "net 3,600 (90%); rod 400 (10%)" in found


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"tiers": [{"name": "a", "at_least": 5}, TIERS[1]]}, "no tier holds a run under 5"),
        ({"harvest_shares": {"net": 80, "rod": 20}}, "add up to 100, not 1"),
        ({"contcat": "x"}, 'Did you mean "contact"'),
    ],
)
def test_words_that_make_no_sense_are_refused(made, given, cause):
    with pytest.raises(WeirhouseError, match=cause):
        advisory(made, words=given)


def test_one_stock_can_have_an_advisory_of_its_own(made):
    found = advisory(made, stock="south")
    assert "run to South" in found
    assert "North" not in found


def test_an_edited_plan_gives_its_words_and_the_issued_ones_stay_on_record(bay, tmp_path):
    first = bay.issue(words={"commentary": {"advisory": "A wram river."}}).attrs["issue_id"]
    went_out = advisory(bay)
    load_returns(bay, {"1.3": [90_000]}, first_year=2010, stock="North", replace=True)
    (file := tmp_path / "plan.toml").write_text(
        f'{RULES}[report.commentary]\nadvisory = "A warm river."'
    )
    corrected = advisory(bay, plan=file)
    assert "The wording has been revised since" in corrected
    assert corrected.split("The wording")[0] == went_out.replace("wram", "warm").split("Made by")[0]
    assert bay.issue(plan=file).attrs["issue_id"] == first + 1
    assert bay.report_words()["commentary"]["advisory"] == "A warm river."
    assert advisory(bay, issue=first) == went_out
    assert len(bay.runs()) == 1


def test_an_issue_from_before_advisories_gets_one_from_the_runs_that_it_kept(bay):
    bay.issue()
    kept = json.loads(bay.sql("select leaflet_json from issued_run").iat[0, 0])
    older = {k: v for k, v in kept.items() if k not in ("standing", "ratings", "surplus", "whole")}
    bay.sql("update issued_run set leaflet_json = ?", [json.dumps(older)], write=True)
    load_returns(bay, {"1.3": [90_000]}, first_year=2010, stock="North", replace=True)
    assert "29% above the mean of the last 10 years (8,500)" in advisory(bay)


def test_the_command_takes_words_and_needs_no_fishery_or_year(made, tmp_path):
    options = ["--db", made.path, "--style", "advisory", "--out", tmp_path / "a.html"]
    CliRunner().invoke(cli, ["report", *map(str, options), "--words", "commentary.advisory=A = b"])
    assert "A = b" in words(tmp_path / "a.html")


def test_twelve_stocks_with_judgements_fit_on_two_pages(warehouse, tmp_path):
    rows = [
        {"stock": f"River number {n}", "return_year": 1990 + year, "age": age, "fish": fish}
        for n in range(13)
        for year in range(22)
        for age, fish in zip(("1.2", "1.3", "2.2", "2.3", "1.4"), range(9, 4, -1), strict=True)
    ]
    returns = pd.DataFrame(rows).assign(fish=lambda r: r.fish * (r.return_year - 1980) * 100)
    warehouse.load("returns", returns, species="sockeye", fishery="Bay")
    goals = pd.DataFrame({"stock": returns["stock"].unique(), "first_year": 2000})
    warehouse.load("goals", goals.assign(goal_lower=50_000, goal_upper=80_000), species="sockeye")
    ended = '[[ended]]\nstock = "River number 12"\nfrom_year = 2012\nreason = "A dam"\n'
    warehouse.forecast(2012, plan=plan(RULES.replace("= 0", "= 6") + ended))
    with ThreadPoolExecutor() as threads:  # As the app draws them.
        [pdf], [word] = threads.map(
            lambda name: warehouse.report(out=tmp_path / name, style="advisory"),
            ["a.pdf", "a.docx"],
        )
    assert len(pypdf.PdfReader(pdf).pages) == 2
    for found in (words(pdf), words(word)):
        assert "left out of the total from 2012: A dam" in found
        assert "too often for every stock" in found
        assert "last 10 years (1.11 million)" in found  # 12 stocks x 3,500 x 26.5
