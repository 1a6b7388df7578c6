"""Hindcasts the in-season update: python tests/benchmarks/inseason.py [A-B].

The years are those of Bristol Bay. The method was chosen on its 1985-2004, and on all years of the
two weirs. The default years, 2005-2024, only score it. Each series is read once and cut at each
day, which is far quicker than a call of `inseason` for each.
"""

import logging
import sys
import tempfile
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
from measure import WEIRHOUSE, median_run, public_data, show
from stock_sets import bristol_bay

from weirhouse import Warehouse
from weirhouse.forecast.from_totals import forecast_totals
from weirhouse.season.inseason.totals import Totals
from weirhouse.season.inseason.update import updated
from weirhouse.season.scope import Season
from weirhouse.wording import year_span

YEARS = year_span(sys.argv[1] if len(sys.argv) > 1 else "2005-2024")
DAYS, SHARES = (178, 185, 192), (0.25, 0.5, 0.75)
FEWEST_FISH, FEWEST_SEASONS = 500, 5
logging.disable(logging.WARNING)


def load_counts(warehouse):
    """Returns the district of each of Bristol Bay's rivers."""
    bay = pd.read_csv(public_data() / "as_saved" / "Catch and Escapement.csv")
    bay = bay.assign(
        fishery=bay["dist_name"],
        site=bay["list.stock"].fillna("District"),
        kind=bay["list.type"],
        species="sockeye",
        date=pd.to_datetime((bay["year"] * 1000 + bay["jdate"]).astype(str), format="%Y%j"),
        fish=bay["number"] * 1000,
    )
    george = pd.read_csv(public_data() / "as_saved" / "George_esc.csv")
    george = george.assign(
        site=george["location"],
        date=pd.to_datetime(george["date"] + "/" + george["year"].astype(str)),
        fish=george["count"],
    )
    kogrukluk = pd.read_csv(public_data() / "assessment" / "daily_counts.csv", parse_dates=["date"])
    weirs = pd.concat([george, kogrukluk]).dropna(subset="fish")
    rows = pd.concat([bay, weirs.assign(fishery=weirs["site"], kind="escapement")])
    keys = ["fishery", "site", "kind", "species", "date"]
    warehouse.load("sites", rows[keys[:3]].drop_duplicates())
    warehouse.load("daily", rows.groupby(keys, as_index=False)["fish"].sum())
    return bay.dropna(subset="list.stock").groupby("site")["fishery"].first()


def hindcasts(counts, forecasts, years, stages):
    """A stage is a day, or the share of the run that has usually come by the day."""
    runs = counts.groupby("year")["counted"].last()
    for year in runs.index[FEWEST_SEASONS:].intersection(years):
        past = Totals(counts[counts["year"] < year], year)
        shares = past.usual_shares(past.days)
        for stage in stages if runs[year] > FEWEST_FISH else ():
            day = stage if stage > 1 else shares.ge(stage).idxmax()
            known = (counts["year"] < year) | (counts["year"] == year) & (counts["day"] <= day)
            totals = Totals(counts[known], year)
            if stage < 1 and totals.latest_day < day:
                continue  # The weir was out.
            update = updated(totals, forecasts, 0.8)
            yield {
                "stage": stage,
                "alone": abs(update.preseason / runs[year] - 1),
                "updated": abs(update.point / runs[year] - 1),
                "bias": np.log(update.point / runs[year]),
                "inside": update.lower <= runs[year] <= update.upper,
            }


with tempfile.TemporaryDirectory() as folder:
    warehouse = Warehouse(Path(folder) / "counts.duckdb")
    districts = load_counts(warehouse)
    broods = bristol_bay(folder)
    broods.hindcast((1968, YEARS[-1]))
    by_auto = broods.sql("from latest_forecast where is_final and age is null")
    by_auto = by_auto.groupby([by_auto["stock"].map(districts), "return_year"])["point"].sum()
    series = warehouse.sql("select distinct fishery, species from season_run").values.tolist()
    series = [(*each, None) for each in series]
    series += [(name, "sockeye", river) for river, name in districts.drop("Nuyakuk").items()]

    rows = []
    with warehouse.database.read() as connection:
        for fishery, species, site in series:
            season = Season(connection, fishery, species, 2025)
            counts = season.read("running_totals", site=site, kind=None)
            runs = Totals(counts, 2025).runs
            on_totals = forecast_totals(connection, warehouse.registry, species, runs, 2024)
            if site:
                cases = {"Bristol Bay's rivers": (on_totals, YEARS, SHARES)}
            elif fishery in by_auto:
                cases = {
                    "Districts, mean of three": (runs.shift().rolling(3, 1).mean(), YEARS, DAYS),
                    "Districts, auto": (by_auto[fishery].combine_first(on_totals), YEARS, DAYS),
                    "Districts, no forecast": (on_totals, YEARS, DAYS),
                }
            else:
                cases = {fishery: (on_totals, runs.index, SHARES)}
            for name, case in cases.items():
                rows += [{"case": name} | row for row in hindcasts(counts, *case)]
    scores = pd.DataFrame(rows).groupby(["case", "stage"])
    print((100 * scores.mean()).round(1).assign(runs=scores.size()).to_string())

    options = ["--fishery", "Nushagak", "--date", date(YEARS[-1], 7, 4), "--db", warehouse.path]
    show("An update with no stored forecast", median_run(*WEIRHOUSE, "inseason", *options)[0], 1.5)
