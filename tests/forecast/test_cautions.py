"""When a forecast's hindcasts speak against it, and how it is explained."""

import numpy as np
import pytest
from click.testing import CliRunner

from examples import load_returns, load_river, plan
from weirhouse import WeirhouseError
from weirhouse.cli import cli

THREE_YEARS = 'forecast = [{ methods = [{ name = "mean", years = 3 }] }]'


def cautions(warehouse, stock):
    rows = warehouse.sql("from forecast_caution where stock = ?", [stock])
    return dict(zip(rows["caution"], rows["message"], strict=True))


def test_a_plan_that_lags_is_cautioned_and_one_that_does_not_is_left_alone(warehouse):
    years = np.arange(25)
    load_returns(warehouse, {"": np.round(1e7 * 0.8**years)}, stock="Falling")
    load_returns(warehouse, {"": np.round(1e4 * 1.25**years)}, stock="Rising", species="chum")
    load_returns(warehouse, {"": ([900, 1100, 1000] * 9)[:25]}, stock="Level", species="coho")
    findings = warehouse.forecast(2025, plan=plan(THREE_YEARS)).attrs["findings"]
    # (1.25 + 1.25^2 + 1.25^3) / 3 = 1.589, whose log is 0.46. That of 1.25 is 0.22.
    assert cautions(warehouse, "Falling") == {
        "bias": "its hindcasts were too high in 15 of the last 15 years, by 59% on average",
        "skill": "the previous year's run was nearer than its hindcasts in 15 of the last 15 years "
        "(mean log error 0.22, against 0.46)",
    }
    rising = cautions(warehouse, "Rising")
    assert "too low in 15 of the last 15 years, by 35%" in rising["bias"]
    assert rising["coverage"].endswith("80% interval in 15 of the last 15 years (always above it)")
    assert not cautions(warehouse, "Level")
    assert any("too high in 15" in str(finding) for finding in findings)


def test_a_few_hindcasts_are_no_ground_for_a_caution(warehouse):
    load_returns(warehouse, {"": [1600, 800, 400, 200, 100]})
    warehouse.forecast(2005, plan=plan(THREE_YEARS))
    assert not cautions(warehouse, "River")


def test_the_members_and_the_ages_each_account_for_the_change_from_last_year(warehouse):
    returns, spawners = load_river(warehouse, stock="East")
    load_river(warehouse, stock="West", seed=2)
    with pytest.raises(WeirhouseError, match="forecast --year 2010"):
        warehouse.why(2010)
    before, now = (
        warehouse.forecast(year).query("age.isna()").set_index("stock")["point"].to_dict()
        for year in (2009, 2010)
    )
    change = {stock: now[stock] - before[stock] for stock in now}
    members = warehouse.why(2010).groupby("stock")
    assert members["share"].sum().to_dict() == pytest.approx(now)
    assert members["moved"].sum().to_dict() == pytest.approx(change)
    assert np.allclose(members["weight"].sum(), 1)

    ages = warehouse.why(2010, "east", part="ages").set_index("age")
    assert ages["change"].iloc[:-1].sum() == pytest.approx(change["East"])
    fish = returns.set_index(["return_year", "age"])["fish"]
    parents = spawners.set_index("brood_year")["spawners"]
    counts = ["last_actual", "siblings", "last_siblings", "spawners", "last_spawners"]
    expected = [fish[2009, "1.3"], fish[2009, "1.2"], fish[2008, "1.2"], *parents[[2005, 2004]]]
    assert list(ages.loc["1.3", counts]) == expected

    shown = CliRunner().invoke(cli, ["why", "--year", "2010", "--db", str(warehouse.path)]).output
    assert "with_spawners_log" in shown and f"{fish[2008, '1.2']:,}" in shown


def test_a_plans_judgement_is_explained_beside_autos_members(warehouse):
    load_river(warehouse, stock="East", first_year=1995, years=15)
    text = """
        forecast = [{ methods = "auto" }, { ages = "1.3", methods = "last_year" }]
        stated = [{ stock = "Creeks", group = "Bay", fish = 7000, reason = "A guess" }]"""
    answers = warehouse.forecast(2010, plan=plan(text))
    shares = warehouse.why(2010, answers["stock"].iloc[-1]).set_index("method")["share"]
    assert shares.sum() == pytest.approx(answers["point"].iloc[-1])
    assert shares["last_year"] == pytest.approx(answers.query("age == '1.3'")["point"].iloc[0])
    assert shares["stated"] == 7000 and "auto: sibling" in shares and "auto" not in shares
