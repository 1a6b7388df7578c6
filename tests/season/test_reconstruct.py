import numpy as np
import pytest
from click.testing import CliRunner

from examples import load_returns, plan
from seasons import CURVE, findings, july, load, load_daily, load_samples, two_stocks
from weirhouse import WeirhouseError
from weirhouse.cli import cli

LATE = 1 / (1 + np.exp(-0.5 * np.arange(-3, 4)))
SUBTRACT = '[season.standards]\nEarly = "Creek"\n[season.ages]\nmethods = "modified_subtraction"'


def written(warehouse):
    rows = warehouse.sql("from return_by_age where return_year = 2021")
    return {(row.stock, row.age): row.fish for row in rows.itertuples()}


def assert_nothing_written(warehouse):
    with warehouse.database.read() as connection:
        for table in ("reconstruction", "stock_return", "brood_year", "stock"):
            assert not connection.execute(f"from {table}").fetchall()


def test_a_curve_splits_days_and_ages_into_the_brood_tables(bay):
    bay.reconstruct("bay", 2021, plan=two_stocks())
    old = 400 * LATE @ np.linspace(0.2, 0.8, 7)
    assert written(bay) == pytest.approx(
        {("Late", "1.3"): old, ("Late", "1.2"): 1400 - old}
        | {("Early", "1.3"): 1400 - old, ("Early", "1.2"): old}
    )
    assert list(bay.sql("from spawning_escapement")["spawners"]) == pytest.approx([350, 350])


def test_the_stock_views_follow_new_counts_and_the_report_asks_for_a_new_run(bay, tmp_path):
    bay.reconstruct("Bay", 2021, plan=two_stocks())
    load_daily(bay, "Lagoon", {8: 1000})
    day = bay.sql("from daily_stock_run where stock = 'Late' and day(date) = 8")
    assert day["catch"].item() == pytest.approx(1000 / (1 + np.exp(-2)))
    stale = bay.check().query("check == 'stale_reconstructions'")["problem"].item()
    assert "at 2,800 fish, and its counts now add up to 3,800" in stale
    with pytest.raises(WeirhouseError, match="have changed since"):
        bay.season_report("Bay", 2021, tmp_path / "season.html")


def test_a_lump_that_runs_past_new_year_stays_at_the_late_end_of_the_curve(bay):
    lump = [("Weir", "2021-12-20", "2022-01-20", 1000, "Winter")]
    load(bay, "lumps", "site first_date last_date fish label", lump)
    result = bay.reconstruct("Bay", 2021, plan=two_stocks())
    assert list(result["escapement"].dropna()) == pytest.approx([350, 1350])
    spawners = bay.sql("from spawning_escapement order by stock")["spawners"]
    assert list(spawners) == pytest.approx([350, 1350])


def test_the_year_feeds_the_next_forecast(bay):
    load_returns(bay, {"1.2": [1000] * 4, "1.3": [2000] * 4, "2.3": [500] * 4}, 2017, fishery="Bay")
    bay.reconstruct("Bay", 2021)
    assert written(bay) == pytest.approx(
        {("River", "1.2"): 1400, ("River", "1.3"): 1400, ("River", "2.3"): 0}
    )
    forecast = bay.forecast(2022, plan=plan('[[forecast]]\nmethods = { name = "mean", years = 5 }'))
    assert forecast[forecast["age"].isna()]["point"].item() == pytest.approx((4 * 3500 + 2800) / 5)


def test_a_second_reconstruction_takes_the_place_of_the_first(bay):
    bay.reconstruct("Bay", 2021)
    bay.reconstruct("Bay", 2021, plan=two_stocks())
    assert {stock for stock, _ in written(bay)} == {"Early", "Late"}
    assert bay.sql("select stock, run from annual_run where is_group").values.tolist() == [
        ["Bay", pytest.approx(2800)]
    ]
    revisions = len(bay.sql("from revision"))
    bay.reconstruct("Bay", 2021, plan=two_stocks())
    assert len(bay.sql("from revision")) == revisions == 3


def test_undo_takes_back_a_reconstruction_and_its_fits(bay):
    bay.reconstruct("Bay", 2021)
    bay.reconstruct("Bay", 2021, plan=two_stocks())
    bay.reconstruct("Bay", 2021)  # Under the same plan, so no figure changes.
    for stocks in ({"Early", "Late"}, {"Bay"}, set()):
        bay.undo()
        assert {stock for stock, _ in written(bay)} == stocks
        assert set(bay.sql("from daily_stock_run")["stock"]) == stocks


def test_samples_loaded_after_a_reconstruction_make_it_stale(bay):
    bay.reconstruct("Bay", 2021)
    load_samples(bay, "Lagoon", {4: {"2.2": 50}}, year=2020)
    assert findings(bay, "stale_reconstructions").empty
    load_samples(bay, "Lagoon", {4: {"2.2": 50}})
    assert "samples" in findings(bay, "stale_reconstructions")["problem"].item()


def test_loaded_returns_are_kept_unless_replace_is_given(bay):
    load_returns(bay, {"5": [7]}, 2021, fishery="Bay")
    with pytest.raises(WeirhouseError, match=r"River .* were loaded .* --replace"):
        bay.reconstruct("Bay", 2021)
    assert written(bay) == {("River", "5"): 7}
    bay.reconstruct("Bay", 2021, replace=True)
    assert set(written(bay)) == {("River", "1.2"), ("River", "1.3")}


def test_negative_remainders_are_reported_and_capped_only_on_request(bay):
    load_samples(bay, "Creek", {9: {"1.2": 90, "2.2": 10}})
    with pytest.raises(WeirhouseError, match=r"Late is 140 fish short at age 2\.2.*--cap"):
        bay.reconstruct("Bay", 2021, plan=two_stocks(more=SUBTRACT))
    shown = bay.reconstruct("Bay", 2021, plan=two_stocks(more=SUBTRACT), dry_run=True)
    assert shown["fish"].min() == pytest.approx(-140)
    assert_nothing_written(bay)
    bay.reconstruct("Bay", 2021, plan=two_stocks(more=SUBTRACT), cap=True)
    fish = {key: number for key, number in written(bay).items() if number}
    assert fish == pytest.approx(
        {("Early", "1.2"): 1260, ("Late", "1.2"): 140, ("Late", "1.3"): 1400}
    )


def test_surveys_split_three_stocks_and_lakes_take_the_brood_tables(bay):
    counts = [("A", 2021, "aerial", 10), ("B", 2021, "aerial", 20), ("C", 2021, "aerial", 70)]
    load(bay, "escapements", "stock year method fish", counts)
    text = """
    [season]
    split = { stocks = ["A", "B", "C"], methods = "survey" }
    nursery_lakes = { Upper = ["A", "C"], Lower = "B" }
    brood_tables = "nursery_lake"
    """
    rows = bay.reconstruct("Bay", 2021, plan=plan(text))
    assert list(rows["catch"].dropna()) == pytest.approx([210, 420, 1470])
    spawners = bay.sql("from brood_year join named_stock using (stock_id) order by stock")
    assert spawners[["stock", "spawners"]].values.tolist() == [["Lower", 140], ["Upper", 560]]


def test_curves_for_three_stocks_recover_the_shares_they_were_given(bay):
    later, last = LATE, 1 / (1 + np.exp(-0.8 * np.arange(-5, 2)))
    shares = {"A": 1 - later, "B": later * (1 - last), "C": later * last}
    rows = [("Weir", july(3 + d), s, shares[s][d], 200) for s in shares for d in range(7)]
    load(bay, "stock_shares", "site date stock share sampled", rows)
    split = '[[season.split]]\nstocks = ["A", "B", "C"]\nmethods = "binomial"'
    result = bay.reconstruct("Bay", 2021, plan=plan(split))
    assert list(result["catch"].dropna()) == pytest.approx([300 * s.sum() for s in shares.values()])


def test_an_average_curve_can_be_shifted_and_a_curve_fitted_to_one_age(bay):
    rows = [
        ("Lagoon", july(day, year), age, "Late", 1 / (1 + np.exp(-slope * (day - middle))))
        for year, age, middle, slope in [
            (2018, "", 2, 0.2),
            (2019, "", 6, 0.4),
            (2021, "1.3", 5, 1),
            (2021, "1.2", 3, 1),
        ]
        for day in (1, 4, 7)
    ]
    load(bay, "stock_shares", "site date age stock share", rows, ages="european")
    methods = """
    { name = "linearised", years = ["2017-2019"], shift = -3, reason = "An early year" },
    { name = "binomial", age = "1.3" }"""
    bay.reconstruct("Bay", 2021, plan=two_stocks(methods))
    curves = bay.sql("select origin, c1 from split_method order by position")
    assert curves.to_numpy() == pytest.approx(np.array([[182, 0.3], [186, 1]]))


def test_a_singular_matrix_stops_the_run_or_only_its_own_comparison(bay, caplog):
    shares = [
        ("Lagoon", july(d), s, n) for d in (1, 3, 5) for s, n in (("Early", 9 - d), ("Late", d))
    ]
    load(bay, "stock_shares", "site date stock fish", shares)
    cells = [(2021, "Coin", a, b, 50) for a in ("Early", "Late") for b in ("Early", "Late")]
    load(bay, "classifications", "year matrix true_stock classified_as fish", cells)
    fitted = '{ name = "binomial", matrix = "Coin" }'
    with pytest.raises(WeirhouseError, match=r"matrix is singular.*Nothing was written"):
        bay.reconstruct("Bay", 2021, plan=two_stocks(fitted))
    assert_nothing_written(bay)
    bay.reconstruct("Bay", 2021, plan=two_stocks(f"{CURVE}, {fitted}"))
    assert "matrix is singular" in caplog.text


def test_stray_samples_and_gaps_are_warned_of(bay, caplog):
    load_samples(bay, "Lagoon", {100: {"2.2": 50}})
    load_daily(bay, "Weir", {12: 0})
    bay.reconstruct("Bay", 2021)
    assert "2021-10-08 from Lagoon is far outside" in caplog.text
    assert "Weir has no count on 2 of the days" in caplog.text
    assert ("Bay", "2.2") not in written(bay)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('methods = { name = "survey", share = 0.1 }', "needs a reason"),
        ('methods = "binomial"\nuse = "binomal"', 'Did you mean "Binomial"'),
        ('methods = "survey"\nof = "Erly"', "not a stock"),
        ('methods = "survey"\n[season.nursery_lakes]\nLake = "Early"', "each stock once"),
        ('methods = "survey"', "Early has no aerial count"),
        ('methods = "binomial"', "no stock shares for 2021"),
        ('methods = { name = "age_composition", age = "1.3" }', "Early has no standard"),
        (
            'methods = { name = "given", catch = 3000, escapement = 0, reason = "?" }',
            "allow 0 to 2,100",
        ),
        (f'methods = {CURVE}\n[[season.counter]]\nname = "S"\nsites = "Sonr"', '"Sonr"'),
    ],
)
def test_a_plan_that_cannot_work_is_refused(bay, text, message):
    with pytest.raises(WeirhouseError, match=message):
        bay.reconstruct(
            "Bay", 2021, plan=plan(f'[[season.split]]\nstocks = ["Early", "Late"]\n{text}')
        )
    assert_nothing_written(bay)


@pytest.mark.parametrize(
    ("kind", "columns", "rows", "message"),
    [
        (
            "lumps",
            "site first_date last_date fish label",
            [("Wier", july(1), july(2), 5, "x")],
            '"Weir"',
        ),
        (
            "lumps",
            "site first_date last_date fish label",
            [("Weir", july(2), july(1), 5, "x")],
            "before it",
        ),
        ("stock_shares", "site date stock share", [("Lagon", july(1), "A", 0.5)], '"Lagoon"'),
        ("stock_shares", "site date stock share", [("Weir", "2021-06-31", "A", 0.5)], "2021-06-31"),
        (
            "stock_shares",
            "site date stock share",
            [("Weir", july(1), s, 0.7) for s in "AB"],
            "add up",
        ),
        ("daily_goals", "date goal", [(july(1), 50), (july(2), 40)], "cumulative"),
        ("scales", "year width", [(2021, 0.2)], "needs a date"),
    ],
)
def test_bad_files_are_refused(sites, kind, columns, rows, message):
    with pytest.raises(WeirhouseError, match=message):
        load(sites, kind, columns, rows)


def test_the_commands(bay, command):
    options = ["--fishery", "Bay", "--year", "2021", "--format", "csv"]
    done = CliRunner().invoke(cli, ["--db", str(bay.path), "reconstruct", *options])
    assert done.stdout.splitlines()[-1] == "Bay,sockeye,2021,Bay,,2800.0,2100.0,700.0,0.75"
    done = command("inseason", "--fishery", "Bay", "--date", "2021-02-30")
    assert (done.returncode, done.stderr.split(".")[0]) == (1, "2021-02-30 is not a date")
