"""Scores `fill` on hidden days, and times it: python tests/benchmarks/passage.py [SET] [METHOD].

The method and its constants were chosen on the sets `george` and `bristol`. `kogrukluk` only scores
them, on the cases of the public gap test. A case keeps the season's other counted days and all the
other seasons, earlier and later, and goes through the function that `fill` calls for a season. Its
interval comes from those other seasons. Only days that were counted are scored.
With the METHOD `new`, a site has no other season.
"""

import logging
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measure import WEIRHOUSE, median_run, public_data, show

from weirhouse import Warehouse
from weirhouse.season.passage.estimates import fill_season
from weirhouse.season.passage.intervals import Intervals
from weirhouse.season.passage.record import Record
from weirhouse.store.named import named_query

SET, METHOD = (*sys.argv[1:], None, None)[:2]
logging.disable(logging.WARNING)


def kogrukluk():
    rows = pd.read_csv(public_data() / "assessment" / "daily_counts.csv", parse_dates=["date"])
    return rows[rows["status"] != "missing"].assign(fish=rows["fish"].clip(lower=0))


def george():
    rows = pd.read_csv(public_data() / "as_saved" / "George_esc.csv").dropna(subset="count")
    rows["date"] = pd.to_datetime(rows["date"] + "/" + rows["year"].astype(str))
    days = rows.groupby(["location", "species", "date"], as_index=False).agg(
        fish=("count", "sum"), status=("type", "max")
    )
    status = np.where(days["status"] == "Estimated", "estimated", "counted")
    return days.assign(site=days.pop("location"), status=status, fish=days["fish"].clip(lower=0))


def bristol():
    rows = pd.read_csv(public_data() / "as_saved" / "Catch and Escapement.csv")
    rows = rows[(rows["list.type"] == "escapement") & rows["year"].between(2000, 2024)]
    rows["date"] = pd.to_datetime((rows["year"] * 1000 + rows["jdate"]).astype(str), format="%Y%j")
    days = rows.groupby(["list.stock", "date"], as_index=False)["number"].sum()
    fish = (days.pop("number") * 1000).round()
    return days.assign(site=days.pop("list.stock"), species="sockeye", fish=fish, status="counted")


def place_cases(rows, every):
    """As the public test places them, by the other well-counted seasons' timing."""
    for (site, species), own in rows.groupby(["site", "species"]):
        own = own.assign(year=own["date"].dt.year, day=own["date"].dt.day_of_year)
        full = own.pivot(index="year", columns="day", values="fish")
        seen = own[own["status"] == "counted"].pivot(index="year", columns="day", values="fish")
        full = full[seen.sum(axis=1) >= np.maximum(500, 0.95 * full.sum(axis=1))].fillna(0)
        for year in full.index[::every] if len(full) > 5 else []:
            passed = full.div(full.sum(axis=1), axis=0).drop(year).mean().cumsum()
            at = {share: (passed >= share / 100).idxmax() for share in range(5, 100, 5)}
            days = seen.loc[year].dropna().index
            tests = [
                (
                    f"gap_{length:02}",
                    first,
                    first + length - 1,
                    range(first - 2, first + length + 2),
                )
                for length in (3, 7, 14)
                for first in (at[share] - length // 2 for share in (10, 30, 50, 70, 90))
            ]
            for share in (10, 25):
                early, late = at[share], at[100 - share]
                tests.append((f"start_{share}", days[0], early - 1, range(early - 3, early + 2)))
                tests.append((f"end_{share}", late + 1, days[-1], range(late - 1, late + 4)))
            for test, *ends, needed in tests:
                if set(needed) <= set(days):
                    dates = [pd.Timestamp(year, 1, 1) + pd.Timedelta(days=d - 1) for d in ends]
                    yield site, species, year, test, *dates


def site_days(rows):
    """The rows as `fill` reads them, once they have been loaded. Each species is a site."""
    with tempfile.TemporaryDirectory() as folder:
        warehouse = Warehouse(Path(folder) / "weir.duckdb")
        warehouse.load("daily", rows.assign(site=rows["site"] + rows["species"]), fishery="River")
        return warehouse.sql(named_query("passage/site_days"), {"fishery": "River"})


def score(rows, cases, method):
    loaded, results = site_days(rows), []
    for (site, species, year), own in cases.groupby(COLUMNS[:3]):
        figures = rows.query("site == @site and species == @species and date.dt.year == @year")
        seen = figures[figures["status"] == "counted"]
        seen = pd.Series(seen["fish"].to_numpy(), seen["date"].dt.day_of_year - 1).sort_index()
        days = loaded[loaded["site"] == site + species]
        others = days[days["year"] != year].iloc[: 0 if method == "new" else None]
        intervals = Intervals(Record(others))
        for case in own.itertuples():
            hidden = seen.loc[case.first_date.day_of_year - 1 : case.last_date.day_of_year - 1]
            kept = days[(days["year"] == year) & days["day"].isin(seen.index.drop(hidden.index))]
            record = Record(kept)
            [season] = record.seasons
            record.seasons += intervals.record.seasons
            outcome = fill_season(
                record, intervals, season, None if method == "new" else method, True
            )
            filled = np.zeros((366, 3))
            for one in outcome.filled:
                filled[one.gap.days] = one.by_day()
            fish, lower, upper = filled[hidden.index].sum(axis=0)
            size, truth = figures["fish"].sum(), hidden.sum()
            inside, is_unfilled = lower <= truth <= upper, upper == 0
            results.append((case.test, truth / size, (fish - truth) / size, inside, is_unfilled))
    return pd.DataFrame(results, columns=["test", "hidden", "error", "inside", "unfilled"])


COLUMNS = ["site", "species", "year", "test", "first_date", "last_date"]
SETS = {
    "george": lambda: (rows := george(), pd.DataFrame(place_cases(rows, 1), columns=COLUMNS)),
    "bristol": lambda: (rows := bristol(), pd.DataFrame(place_cases(rows, 5), columns=COLUMNS)),
    "kogrukluk": lambda: (
        kogrukluk(),
        pd.read_csv(public_data() / "assessment" / "gap_cases.csv", parse_dates=COLUMNS[4:]),
    ),
}

for name in SETS.keys() & {SET} if SET else SETS:
    results = score(*SETS[name](), METHOD)
    print(f"\n{name}\n\n| Hidden | Cases | Error | Bias | Inside 80% | Not filled |")
    print("|---|--:|--:|--:|--:|--:|")
    for test, own in [*results.groupby("test"), ("All", results)]:
        error, bias = own["error"].abs().sum(), own["error"].sum()
        hidden = own["hidden"].sum()
        print(
            f"| {test} | {len(own)} | {error / hidden:.1%} | {bias / hidden:+.0%} "
            f"| {own['inside'].mean():.0%} | {own['unfilled'].sum()} |"
        )

if SET in (None, "speed"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "weir.duckdb"
        Warehouse(path).load("daily", kogrukluk().query("status == 'counted'"), fishery="River")
        fill = (*WEIRHOUSE, "fill", "--db", path, "--fishery", "River", "--year", "1976-2019")
        for what, more in (("one species", ["--species", "chum"]), ("four species", [])):
            seconds, _ = median_run(*fill, *more, "--ends", "--dry-run", times=3)
            show(f"Filling 44 seasons of one weir, with their ends: {what}", seconds, 5)
