"""Reading, amending, checking and storing plans, as the app and the commands do."""

import shutil
import tomllib

import pytest
from click.testing import CliRunner

from examples import load_returns
from weirhouse import Warehouse, WeirhouseError
from weirhouse.cli import cli

MINE = """# Our plan.
hindcast_years = 0

[[forecast]]
methods = "mean"  # Five years.

# The cover.
[report]
title = "Outlook"
"""


@pytest.fixture(scope="module")
def bay(empty_file, tmp_path_factory):
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("bay") / "bay.duckdb"))
    for stock in ("North", "South"):
        load_returns(made, {"4": [10, 20, 60], "5": [100, 200, 600]}, stock=stock, fishery="Bay")
    return made


def test_an_amended_plan_keeps_its_comments_and_runs_by_name_to_the_hand_figure(bay):
    text = bay.amend_plan(MINE, stock="North", return_years=2002, reason='A "flood"\\')
    text = bay.amend_plan(text, stock="South", age="5", methods="sibling", reason="Tried")
    text = bay.amend_plan(text, stock="South", age="5", methods="last_year", reason="Better")
    text = bay.amend_plan(text, stock="Creeks", group="Bay", fish=1, reason="A guess")
    text = bay.amend_plan(text, stock="Creeks", group="Bay", fish=5, reason="A count")
    assert all(line in text for line in MINE.splitlines())
    tables = tomllib.loads(text)
    assert [rule.get("reason") for rule in tables["forecast"]] == [None, "Better"]
    assert tables["exclude"][0]["reason"] == 'A "flood"\\'
    bay.save_plan("mine", text)
    assert bay.plan_text("Mine") == text
    assert bay.forecast(2003, plan="mine")["point"].max() == (15 + 150) + (30 + 600) + 5


def test_the_first_override_of_auto_keeps_auto_for_the_rest(bay):
    text = bay.amend_plan(bay.plan_text(), beside=["mean", {"name": "mean", "label": "m2"}])
    rules = bay.check_plan(bay.amend_plan(text, stock="Bay", methods="mean", reason="Why")).forecast
    assert [[choice.label or choice.name for choice in rule.choices] for rule in rules] == [
        ["auto", "mean", "m2"],
        ["mean", "auto", "m2"],
    ]
    assert rules[1].stocks == ("North", "South")


@pytest.mark.parametrize(
    "text", ['[forecast]\nmethods = "mean"', 'forecast = [{methods = "mean"}]']
)
def test_rules_in_any_of_tomls_forms_can_be_added_to(bay, text):
    amended = bay.amend_plan(text, stock="North", methods="last_year", reason="Why")
    assert [rule["methods"] for rule in tomllib.loads(amended)["forecast"]] == ["mean", "last_year"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"brood_years": 1998}, "Give a reason"),
        ({"brood_years": 1998, "methods": "mean", "reason": "Why"}, "one way at a time"),
        ({"ended": 2002, "stock": "North", "age": "4", "reason": "Why"}, "age has no effect"),
        ({"methods": "rikker", "reason": "Why"}, 'Did you mean "ricker"'),
        ({"share": 2, "stock": "North", "reason": "Why"}, "less than 1"),
    ],
)
def test_a_bad_amendment_is_refused(bay, change, message):
    with pytest.raises(WeirhouseError, match=message):
        bay.amend_plan(MINE, **change)


def test_a_saved_plan_is_replaced_only_when_asked_and_undo_brings_it_back(bay):
    bay.save_plan("kept", MINE)
    for name, message in [("Kept", "already a plan"), ("forecastr", "built in")]:
        with pytest.raises(WeirhouseError, match=message):
            bay.save_plan(name, "")
    amend = ["amend-plan", "kept", "--stock", "North", "--ended", "2003", "--reason", "Closed"]
    result = CliRunner().invoke(cli, [*amend, "--save", "kept", "--db", str(bay.path)])
    assert result.exit_code == 0, result.output
    assert "[[ended]]" in bay.plan_text("kept")
    bay.undo()
    assert bay.plan_text("kept") == MINE
    assert bay.plans().set_index("name")["description"]["kept"] == "Our plan."
