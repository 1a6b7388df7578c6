"""What `goal` fits, stores and says."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from benchmarks.goal_checks import goal_data, sampled
from examples import load_returns, load_spawners, plan
from weirhouse import Warehouse, WeirhouseError
from weirhouse.cli import cli
from weirhouse.store.named import named_query

QUICK = "[goal]\ndraws = 4000\n"
DOCS = Path(__file__).parents[2] / "docs"


def said(rows):
    return "\n".join(map(str, rows.attrs["findings"]))


def topics(warehouse):
    rows = warehouse.sql("from latest_goal_fit left join goal_note using (goal_fit_id)")
    return {stock: set(own.dropna()) for stock, own in rows.groupby("stock")["topic"]}


def test_it_says_what_the_data_do_not_know_and_changes_no_goal(bay):
    goals = bay.sql_rows("from escapement_goal")
    rows = bay.goal(plan=plan(QUICK + "priors.ln_alpha = [-1, 4]"))
    found = topics(bay)
    assert found["Clear"] == set() and "trend" in found["Falling"] and found["Pink"] >= {"lines"}
    assert found["Narrow"] == {"no_range", "contrast", "extrapolation", "prior"}
    assert found["Failing"] >= {"no_range", "replacement"}
    assert "Short sockeye: ricker_ar1 declined: it has 9 usable broods" in said(rows)
    assert re.search(r"No range reaches an 80% chance of 90% of MSY. The peak is \d+%", said(rows))
    assert "productivity fell by 3" in said(rows)  # exp(-0.4) is 0.67.
    assert set(rows["basis"]) == {"median"} and bay.sql_rows("from escapement_goal") == goals
    failing = bay.sql("from yield_profile where stock = 'Failing' and spawners > 0")
    assert failing["yield_70"].max() < 0.01 and failing["overfishing_70"].min() > 0.99


def test_a_stock_that_the_default_prior_holds_up_is_told_so(bay):
    assert "ln_alpha presses on its lower bound of 0" in said(bay.goal("Failing"))


@pytest.mark.parametrize("model", ["ricker", "beverton_holt"])
def test_the_views_chances_are_those_of_the_stored_draws(bay, model):
    [fit] = bay.goal("Clear", model=model, basis="mean", range=(40_000, 90_000)).itertuples()
    draws = bay.sql("from goal_draw")
    a, b = (draws[name].to_numpy(float) for name in ("ln_alpha", "beta"))

    def recruits(s):
        return s * np.exp(a - b * s) if model == "ricker" else s * np.exp(a) / (1 + b * s)

    grid = np.linspace(0, 2e5, 401)[:, None]
    msy, best = (recruits(grid) - grid).max(axis=0), grid[(recruits(grid) - grid).argmax(axis=0), 0]
    most = np.exp(a - (model == "ricker")) / b
    for row in bay.sql("from yield_profile order by spawners")[5::20].itertuples():
        made, s = recruits(row.spawners), row.spawners
        assert row.expected_yield == pytest.approx(np.median(made) - s, rel=1e-4)
        for share in (70, 80, 90):
            meets = made - s >= share / 100 * msy
            wanted = meets.mean(), (~meets & (s < best)).mean(), (made >= share / 100 * most).mean()
            found = [getattr(row, f"{k}_{share}") for k in ("yield", "overfishing", "recruitment")]
            assert found == pytest.approx(wanted, abs=0.002)

    ranges = bay.sql("from goal_range").set_index("source")
    ends = {"in force": [3e4, 6e4], "proposed": [4e4, 9e4], "suggested": [fit.lower, fit.upper]}
    assert {name: list(row) for name, row in ranges[["lower", "upper"]].iterrows()} == ends
    at_ends = ranges.loc["suggested", ["yield_90_at_lower", "yield_90_at_upper"]]
    assert list(at_ends) == pytest.approx([0.8, 0.8], abs=0.002)
    across = np.linspace(4e4, 9e4, 21)[:, None]
    wanted = (recruits(across) - across >= 0.9 * msy).mean()
    assert ranges.loc["proposed", "yield_90"] == pytest.approx(wanted, abs=0.002)

    before = bay.path.read_bytes()
    tried = bay.goal_chances(30_000, 60_000)
    assert tried["yield_90"].item() == pytest.approx(ranges.loc["in force", "yield_90"])
    assert bay.path.read_bytes() == before


def test_fits_are_added_seeded_and_known_to_be_out_of_date(bay, rivers):
    first, again = (bay.goal("Clear", plan=plan(QUICK)) for _ in range(2))
    assert first["s_msy"].item() == again["s_msy"].item()
    assert (
        set(bay.sql("from reference_point")["goal_fit_id"]) == {again["goal_fit_id"].item()} == {2}
    )
    assert bay.sql(named_query("checks/stale_goals")).empty
    bay.load("recruits", rivers[:1].assign(recruits=99_999), replace=True)
    assert list(bay.sql("from changed_goal_input")["brood_year"]) == [1970]
    assert bay.sql(named_query("checks/stale_goals"))["subject"].item() == "Clear sockeye"
    with pytest.raises(WeirhouseError, match="have changed since fit 2"):
        bay.adopt_goal("Clear", 2001)
    bay.goal("Clear", plan=plan(QUICK))
    assert list(bay.sql("from goal_fit order by goal_fit_id")["fingerprint"].duplicated()) == [
        0,
        1,
        0,
    ]


def test_excluded_broods_are_gaps_with_reasons(bay, rivers):
    text = """
        [[exclude]]
        brood_years = [1975, 1976]
        reason = "Flood"
        [[exclude]]
        brood_years = 1980
        methods = "ricker"
        reason = "Only for a forecast"
        [[goal.exclude]]
        stocks = "falling"
        brood_years = ["1984-1986", 1990]
        reason = "No weir"
    """
    bay.goal("Falling", broods="1972-1999", plan=plan(text))
    left = bay.sql("from goal_fit_brood where left_out is not null").groupby("left_out")[
        "brood_year"
    ]
    assert {reason: sorted(years) for reason, years in left} == {
        "Flood": [1975, 1976],
        "No weir": [1984, 1985, 1986, 1990],
        "outside the years chosen": [1970, 1971],
    }
    used = rivers[(rivers["stock"] == "Falling") & ~rivers["brood_year"].isin(left.obj)]
    data = goal_data(used["brood_year"], used["spawners"], used["recruits"])
    found = bay.sql("from reference_point").set_index("quantity")["p50"]
    wanted = np.median(sampled("ricker_ar1", data, 600), axis=1)
    assert list(found[["ln_alpha", "beta", "sigma", "phi"]]) == pytest.approx(wanted, rel=0.02)


def test_only_finished_broods_are_fitted_and_a_group_is_its_members_sum(warehouse):
    for stock in ("North", "South"):
        runs = 300 + 100 * np.sin(np.arange(14))
        load_returns(warehouse, {"1.2": runs, "1.3": runs}, stock=stock, fishery="Bay")
        load_spawners(warehouse, 100 + 20 * np.arange(18), stock=stock, first_year=1996)
    rows = warehouse.goal("Bay", model="ricker", plan=plan(QUICK))
    assert dict(zip(rows["stock"], rows["broods"], strict=True)) == dict.fromkeys(
        ["North", "South", "Bay"], 13
    )
    sums = warehouse.sql("select sum(recruits) as fish from goal_fit_brood group by goal_fit_id")
    assert sums["fish"].max() == pytest.approx(sums["fish"].sum() / 2)
    assert warehouse.goal_options()["can_fit_curve"].all()


def test_drift_gives_the_productivity_of_the_period_and_predicts_a_trend_best(bay):
    def ln_alpha():
        query = "from reference_point where model = 'ricker_drift' and quantity = 'ln_alpha'"
        return bay.sql(query)["p50"].item()

    rows = bay.goal("Falling", model=["ricker", "ricker_drift"], plan=plan(QUICK))
    assert ln_alpha() == pytest.approx(1.6 - 0.4, abs=0.15)
    assert rows["behind_best"][0] > 2 and rows["behind_best"][1] == 0
    bay.goal("Falling", model="ricker_drift", period="1970-1979", plan=plan(QUICK))
    assert ln_alpha() == pytest.approx(1.6 + 0.4, abs=0.15)


def test_pink_lines_are_fitted_apart(bay, rivers):
    bay.goal("Pink", line="apart", model="ricker", plan=plan(QUICK))
    found = bay.sql("from reference_point where quantity = 'ln_alpha'").set_index("line")["p50"]
    pink = rivers[rivers["stock"] == "Pink"]
    for line, own in pink.groupby(np.where(pink["brood_year"] % 2, "odd", "even")):
        intercept = np.polyfit(own["spawners"], np.log(own["recruits"] / own["spawners"]), 1)[1]
        assert found[line] == pytest.approx(intercept, abs=0.02)
    with pytest.raises(WeirhouseError, match="Choose a line"):
        bay.goal_chances(1, 2, "Pink")


def test_a_prior_on_capacity_settles_what_the_data_cannot_and_says_so(bay):
    own = '[[goal.stock]]\nstocks = "Narrow"\ncapacity = {s_max = 2e5, cv = 0.1, reason = "Lake"}'
    rows = bay.goal("Narrow", model=["ricker", "beverton_holt"], plan=plan(QUICK + own))
    s_max = bay.sql("from reference_point where quantity = 's_max'")["p50"].item()
    assert s_max == pytest.approx(2e5, rel=0.03) and rows["lower"].notna().all()
    assert "without the prior on capacity" in said(rows) and "beverton_holt declined" in said(rows)


@pytest.mark.parametrize(
    ("most", "options", "percentiles", "words"),
    [
        (900, {"counting": "aerial", "harvest_rate": 0.39}, (20, 60), "tier 1"),
        (900, {"counting": "weir"}, (15, 65), "No harvest rate is on record"),
        (800, {"counting": "weir", "harvest_rate": 0.1}, (5, 65), "tier 3"),
        (900, {"harvest_rate": 0.41}, (25, 75), "advised against: the mean harvest rate is 41%"),
        (390, {"harvest_rate": 0.1}, (5, 65), "advised against: contrast is 3.9"),
    ],
)
def test_the_percentile_tiers(warehouse, most, options, percentiles, words):
    """The method on record is aerial, and the counts rise evenly."""
    warehouse.sql(
        "insert into fishery values (1, 'Bay', 1);"
        " insert into stock values (1, 'Creek', 'coho', 1, null, 1); insert into escapement_count"
        f" select 1, 2000 + 2 * n, 'aerial', 100 + n * {most - 100} / 10, 1 from range(11) t(n)",
        write=True,
    )
    rows = warehouse.goal(model="percentile", **options)
    wanted = [100 + (most - 100) * each / 100 for each in percentiles]
    assert list(rows.loc[0, ["lower", "upper"]]) == pytest.approx(wanted)
    assert words in said(rows) and "not on record" not in said(rows)


def test_recruits_far_above_the_spawners_show_a_high_harvest_rate(bay, rivers):
    narrow = rivers[rivers["stock"] == "Narrow"]
    rate = 1 - narrow["spawners"].sum() / narrow["recruits"].sum()
    assert f"the mean harvest rate is {rate:.0%}" in said(bay.goal("Narrow", model="percentile"))
    assert "No harvest rate is on record" in said(bay.goal("Failing", model="percentile"))


def test_a_range_that_barely_reaches_its_chance_is_warned_of(bay):
    def fit(least):
        return bay.goal("Narrow", plan=plan(f"{QUICK}least_chance = {least}"))

    assert "barely" not in said(wide := fit(0.1))
    assert "barely over" in said(fit(wide["peak_chance"].item() - 0.01))


def test_the_percentile_tier_reads_the_harvest_rate_on_record(warehouse):
    load_spawners(warehouse, 100 + 10 * np.arange(12))
    with pytest.raises(WeirhouseError, match="use --model percentile"):
        warehouse.goal()
    load_returns(warehouse, {"": 400 + 40 * np.arange(12)})
    assert "the mean harvest rate is 75%" in said(warehouse.goal(model="percentile"))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"stock": "Clear", "model": "riker"}, 'Did you mean "ricker"'),
        ({"stock": "Clear", "range": (9, 5)}, "a lower and then a higher number"),
        ({"range": (5, 9)}, "is for one stock, and there are 6"),
        ({"stock": "Clear", "line": "odd"}, "is for pink salmon"),
        ({"plan": plan('[[goal.stock]]\nstocks = "Claer"')}, 'Did you mean "Clear"'),
    ],
)
def test_a_refusal_stores_nothing(bay, options, words):
    with pytest.raises(WeirhouseError, match=words):
        bay.goal(**options)
    assert bay.sql("from goal_fit").empty


def test_a_goal_is_adopted_in_the_log_and_undone(bay):
    before = bay.sql_rows("from goal_period")
    [fit] = bay.goal("Clear", plan=plan(QUICK)).itertuples()
    goals = bay.adopt_goal("clear", 2001, reason="Review of 2000")
    assert list(goals["last_year"]) == [2000, 9999]
    assert goals["goal_lower"].iat[1] == round(fit.lower, -2) != fit.lower
    assert "Review of 2000" in bay.sql("from load_log where kind = 'adoption'")["notes"].item()
    with pytest.raises(WeirhouseError, match="--replace"):
        bay.adopt_goal("Clear", 1985, (1, 2))
    earlier = bay.adopt_goal("Clear", 1985, (1, 2), replace=True)
    assert earlier["goal_upper"].iat[0] == 2
    assert "1 to 2 from 1985 to 2000" in said(earlier)
    bay.undo()
    bay.undo()
    assert bay.sql_rows("from goal_period") == before
    with pytest.raises(WeirhouseError, match="Give a range with --range"):
        bay.adopt_goal("Narrow", 2001)


def test_the_documented_plugin_fits_beside_a_broken_one_and_troubles_no_forecast(bay, tmp_path):
    page = (DOCS / "plugins.md").read_text("utf-8").split("## A goal model")[1]
    source = re.search(r"```python\n(.*?)```", page, re.S)[1]
    (folder := tmp_path / "plugins").mkdir()
    (folder / "mine.py").write_text(source)
    broken = source.replace("noisy_early", "backwards").replace("drawn.beta", "-drawn.beta")
    (folder / "broken.py").write_text(broken)
    warehouse = Warehouse(bay.path, folder)
    settings = plan(QUICK + "settings.noisy_early.weir = 1980")
    rows = warehouse.goal("Clear", model=["noisy_early", "backwards", "ricker"], plan=settings)
    assert list(rows["model"]) == ["noisy_early", "ricker"]
    assert rows["s_msy"][0] == pytest.approx(rows["s_msy"][1], rel=0.05)
    assert "backwards failed: ValueError: every beta must be above 0" in said(rows)
    assert "extra_variance" in set(warehouse.sql("from reference_point")["quantity"])
    assert "noisy_early" in set(warehouse.goal_models()["model"])
    assert warehouse.registry.problems == []


def test_the_documented_plan_gives_each_stock_its_settings():
    goal = plan(
        re.search(r"```toml\n(.*?)```", (DOCS / "goals.md").read_text("utf-8"), re.S)[1]
    ).goal
    north, south = (
        goal.for_stock("North Fork", {"basis": "median"}),
        goal.for_stock("South Fork", {}),
    )
    assert (north.basis, north.range, north.priors.ln_alpha) == ("median", (7e4, 12e4), (0, 3))
    assert (south.basis, south.range, south.capacity) == ("mean", None, None)


def test_the_command_prints_the_basis_the_estimates_and_the_ranges(bay):
    line = ["goal", "--stock", "Clear", "--range", "40000", "90000", "--db", str(bay.path)]
    printed = CliRunner().invoke(cli, line, catch_exceptions=False).stdout
    assert "Clear, ricker_ar1, median basis" in printed and re.search(r"^s_gen +\d", printed, re.M)
    assert re.search(r"^in force +30,000 +60,000 .*\nproposed +40,000 +90,000 ", printed, re.M)


def test_a_reviews_file_loads_with_its_unfinished_broods(warehouse, tmp_path):
    rows = [f"{1990 + n},{1000 + 300 * n},{3000 + 500 * (n % 3)}" for n in range(14)]
    (tmp_path / "sr.csv").write_text("\n".join(["Year,Escapement,Return", *rows, "2004,900,"]))
    warehouse.load("recruits", tmp_path / "sr.csv", stock="Creek", species="chum")
    last = warehouse.sql("from spawner_recruit order by brood_year").iloc[-1]
    assert (last["brood_year"], last["spawners"]) == (2004, 900) and pd.isna(last["recruits"])
    found = said(warehouse.goal(model="ricker", plan=plan(QUICK)))
    assert "The broods of 2001–2003 have recruits, but were too young" in found
