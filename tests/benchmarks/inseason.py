"""Hindcasts `inseason` on Bristol Bay's five districts: python tests/benchmarks/inseason.py [A-B].

The method's constants were chosen on 1975-2004. The default years, 2005-2024, only score it.
"""

import logging
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

import pandas as pd
from measure import public_data

from weirhouse import Warehouse
from weirhouse.wording import year_span

YEARS = year_span(sys.argv[1] if len(sys.argv) > 1 else "2005-2024")
logging.disable(logging.WARNING)

raw = pd.read_csv(public_data() / "as_saved" / "Catch and Escapement.csv")
raw = raw.assign(
    fishery=raw["dist_name"],
    site=raw["list.stock"].fillna("District"),
    kind=raw["list.type"],
    date=pd.to_datetime((raw["year"] * 1000 + raw["jdate"]).astype(str), format="%Y%j"),
    fish=raw["number"] * 1000,
)
runs = raw.groupby(["fishery", "year"])["fish"].sum().loc[lambda fish: fish > 0]

with tempfile.TemporaryDirectory() as folder:
    warehouse = Warehouse(Path(folder) / "bay.duckdb")
    warehouse.load("sites", raw[["fishery", "site", "kind"]].drop_duplicates())
    daily = raw.groupby(["fishery", "site", "date"], as_index=False)["fish"].sum()
    warehouse.load("daily", daily, species="sockeye")

    print("| Day | Updated | Preseason | Count / share | Gain on the better | Inside 80% |")
    print("|--:|--:|--:|--:|--:|--:|")
    for day in (178, 185, 192):
        counts = raw[raw["jdate"] <= day].groupby(["fishery", "year"])["fish"].sum()
        counts = counts.reindex(runs.index, fill_value=0)
        rows = []
        for (district, year), run in runs.items():
            if year in YEARS:
                when = date(year, 1, 1) + timedelta(day - 1)
                answer = warehouse.inseason(district, when).iloc[-1]
                share = (counts / runs)[district].loc[: year - 1].mean()
                guesses = (
                    answer["point"],
                    runs[district].loc[: year - 1].tail(3).mean(),
                    counts[district, year] / share,
                )
                errors = [abs(guess / run - 1) for guess in guesses]
                rows.append([*errors, answer["lower"] <= run <= answer["upper"]])
        ours, preseason, by_share, inside = pd.DataFrame(rows).mean()
        gain = 1 - ours / min(preseason, by_share)
        print(
            f"| {day} | {ours:.1%} | {preseason:.1%} | {by_share:.1%} | {gain:.0%} | {inside:.0%} |"
        )
