import numpy as np
import pandas as pd
import pytest
from scipy.stats import lognorm

from seasons import findings, july, load, load_daily, load_sites
from weirhouse import WeirhouseError

FLOOD = {1: 10, 2: 20, 3: 40, 7: 100, 8: 120, 9: 5, 10: 0}
"""The line goes from 30 on the 3rd to 110 on the 7th: 50, 70 and 90 fish."""


def said(rows):
    return " ".join(finding.sentence for finding in rows.attrs["findings"])


def run(warehouse):
    return warehouse.sql("select sum(run), sum(estimated) from adjusted_daily_run").iloc[0].tolist()


def load_flooded(warehouse):
    load_sites(warehouse)
    load_daily(warehouse, "Weir", FLOOD)


@pytest.fixture
def flooded(prepared):
    return prepared(load_flooded)


def bell(middle, size=10_000):
    return {day: round(size * lognorm.pdf(day, 0.25, middle - 24, 24)) for day in range(-14, 56)}


def load_years(warehouse, seasons):
    rows = [
        ("Weir", july(day, year), fish)
        for year, by_day in seasons.items()
        for day, fish in by_day.items()
    ]
    load(warehouse, "daily", "site date fish", rows)


EARLIER = {2010 + n: bell(middle) for n, middle in enumerate([16, 18, 20, 22, 24, 19, 21, 20])}


def test_a_new_sites_gap_gets_the_line_and_the_run_follows_until_it_is_undone(flooded):
    load_daily(flooded, "Lagoon", {1: 100, 9: 100})
    load_daily(flooded, "Sonar", {1: 100, 2: 100, 9: 100})
    trial = flooded.fill("bay", 2021, dry_run=True)
    assert run(flooded) == [495, 0]
    rows = flooded.fill("Bay", 2021)
    pd.testing.assert_frame_equal(rows, trial)
    [gap] = rows.itertuples()
    assert (gap.site, gap.first_date.date(), gap.last_date.date()) == ("Weir", july(4), july(6))
    assert (gap.method, gap.fish) == ("line", 210)
    assert gap.lower < 210 < gap.upper
    for words in ("41.6% were estimated: over a fifth", "peak of the run", "at other weirs"):
        assert words in said(rows)
    assert run(flooded) == [705, 210]
    assert flooded.sql("select sum(fish) from daily_count").iat[0, 0] == 795
    assert "batch_id" not in flooded.fill("Bay", 2021).attrs
    flooded.undo()
    assert run(flooded) == [495, 0]


def test_a_later_count_or_lump_wins_and_the_fill_is_then_stale(flooded):
    flooded.fill("Bay", 2021)
    load_daily(flooded, "Weir", {5: 1})
    assert flooded.sql("select fish from filled_gap order by first_date")["fish"].tolist() == [
        50,
        90,
    ]
    assert run(flooded) == [436, 140]
    assert findings(flooded, "stale_fills")["problem"].str.contains("fill it again").any()
    lump = [("Weir", july(6), july(6), 7, "Video")]
    load(flooded, "lumps", "site first_date last_date fish label", lump)
    assert flooded.sql("select fish, filled from season_passage").iloc[0].tolist() == [353, 50]
    assert flooded.fill("Bay", 2021)["fish"].tolist() == [(30 + (1 + 100) / 2) / 2]
    assert findings(flooded, "stale_fills").empty


def test_loaded_estimates_stay_and_are_no_evidence_and_a_net_loss_counts_as_none(warehouse):
    days = [(1, 10, 0), (2, -4, 0), (3, 900, 900), (5, 35, 0), (6, 35, 5)]
    rows = [("Weir", july(day), fish, estimated) for day, fish, estimated in days]
    load(warehouse, "daily", "site date fish estimated", rows)
    assert warehouse.fill("Bay", 2021)["fish"].tolist() == [
        25
    ]  # From 5 on the 2nd to 35 on the 5th.


def test_a_species_left_out_of_a_counted_day_is_none_unless_many_were_passing(warehouse):
    load_daily(warehouse, "Weir", dict.fromkeys(range(1, 10), 50), species="chum")
    load_daily(warehouse, "Weir", {1: 2, 4: 1, 5: 200, 6: 200, 8: 200, 9: 200})
    rows = warehouse.fill("Bay", 2021)
    assert rows[["days", "fish"]].to_numpy().tolist() == [[1, 200]]
    assert "On 2 days only other species were counted" in said(rows)


@pytest.mark.parametrize("method", ["timing", "curve"])
def test_a_shape_finds_a_missed_peak_that_the_line_cannot(warehouse, method):
    late = bell(25, 20_000)
    load_years(warehouse, EARLIER | {2021: {d: f for d, f in late.items() if abs(d - 25) > 5}})
    truth = sum(late[day] for day in range(20, 31))
    assert warehouse.fill("Bay", 2021, method="line")["fish"][0] < 0.7 * truth
    rows = warehouse.fill("Bay", 2021, method=method)
    assert rows["fish"][0] == pytest.approx(truth, rel=0.1)
    assert "other weirs" not in said(rows)


def test_the_ends_are_filled_only_when_asked_and_not_where_a_lump_stands_for_them(warehouse):
    whole = bell(20)
    load_years(warehouse, EARLIER | {2021: {d: f for d, f in whole.items() if 15 <= d <= 25}})
    rows = warehouse.fill("Bay", 2021)
    assert rows.empty and "pass --ends" in said(rows)
    missed = [sum(whole[day] for day in days) for days in (range(-14, 15), range(26, 56))]
    rows = warehouse.fill("Bay", 2021, ends=True)
    assert rows["fish"].tolist() == pytest.approx(missed, rel=0.2)
    assert "than any count" not in said(rows)
    lump = [("Weir", july(26), july(30), 900, "After the weir")]
    load(warehouse, "lumps", "site first_date last_date fish label", lump)
    assert warehouse.fill("Bay", 2021, ends=True)["last_date"].dt.date.tolist() == [july(14)]


def test_fish_put_later_than_the_site_has_ever_counted_are_warned_of(warehouse):
    flat = dict.fromkeys(range(1, 91), 100) | dict.fromkeys(range(91, 94), 0)
    load_years(warehouse, {2019: flat, 2020: flat, 2021: dict.fromkeys(range(1, 91), 100)})
    rows = warehouse.fill("Bay", 2021, ends=True, method="curve")
    assert rows["last_date"].max().date() > july(100)
    assert "later than any count in the site's record" in said(rows)


def test_intervals_from_the_sites_own_record_hold_about_four_gaps_in_five(warehouse):
    random = np.random.default_rng(1)
    seasons = {
        year: {d: round(f * random.lognormal(0, 0.5)) for d, f in bell(20 + year % 5).items()}
        for year in range(1980, 2020)
    }
    hidden = (10, 11, 18, 19, 27, 28)
    load_years(
        warehouse, {y: {d: f for d, f in s.items() if d not in hidden} for y, s in seasons.items()}
    )
    rows = warehouse.fill("Bay", "1980-2019")
    truth = [by_day[day] + by_day[day + 1] for by_day in seasons.values() for day in hidden[::2]]
    assert 0.7 < ((rows["lower"] <= truth) & (rows["upper"] >= truth)).mean() < 0.9


def test_a_gap_across_new_year_is_filled_once_the_season_has_a_start(warehouse):
    load_daily(warehouse, "Weir", dict.fromkeys([181, 182, 183, 186, 187, 188], 10))
    assert warehouse.fill("Bay", "2021-2022").empty
    warehouse.load("season_starts", pd.DataFrame({"fishery": ["Bay"], "start": ["1 October"]}))
    [gap] = warehouse.fill("Bay", 2021).itertuples()
    assert (str(gap.first_date.date()), gap.days, gap.fish, gap.year) == ("2021-12-31", 2, 20, 2021)


@pytest.mark.parametrize(
    ("days", "options", "reason"),
    [
        ([1, 5], {}, "counts on only 2 days"),
        ([1, 2, 30, 31], {}, "27 days are missing and only 4 were counted"),
        ([1, 2, 100, 101], {}, "between two runs"),
        ([1, 2, 3], {"ends": True}, "no other whole season"),
        ([1, 2, 4], {"method": "curve"}, "Leave out --method"),
        ([1, 2, 4], {"site": "Wier"}, 'Did you mean "Weir"'),
        ([400], {}, "no daily escapement counts in 2021"),
    ],
)
def test_it_refuses_with_nothing_to_go_on(warehouse, days, options, reason):
    load_daily(warehouse, "Weir", dict.fromkeys(days, 50))
    with pytest.raises(WeirhouseError, match=reason):
        warehouse.fill("Bay", 2021, **options)


def test_a_season_that_missed_its_run_is_passed_over_and_the_others_are_filled(warehouse):
    early = dict.fromkeys(range(-14, 0), 0)
    holed = {day: fish for day, fish in bell(20).items() if day != 12}
    load_years(warehouse, EARLIER | {2020: holed, 2021: early | {50: 0}})
    rows = warehouse.fill("Bay", "2020-2021")
    assert rows["year"].tolist() == [2020]
    assert "usually hold 100% of the run" in said(rows)
