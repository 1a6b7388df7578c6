"""Plants tenfold slips, up and down, in the main ages of the public brood tables.

A main age has a tenth of its stock's fish. Each trial has one slip in each stock, and is written
with and without a column of totals. A slip is caught if a warning names its row, or its cell.
"""

import os
import tempfile
from pathlib import Path

import numpy as np

from weirhouse import Warehouse
from weirhouse.ages import parse_age

FILES = {
    "2020_BBay_Brood_Tables.xlsx": {"species": "sockeye"},
    "Fraser_SX_brood_tables_July2017.xlsx": {"species": "sockeye", "ages": "gilbert-rich"},
    "raw_brood_table_2019_07_16.csv": {},
}
TRIALS = 4
warehouse = Warehouse(Path(tempfile.mkdtemp()) / "never_written.duckdb")


def flagged(table):
    """The rows and ages that warnings name."""
    preview = warehouse.preview(table, "brood", species="sockeye", ages="european", zeros="keep")
    headers = dict(preview.columns[["column", "header"]].values)
    found = preview.findings.dropna(subset="row")
    return {(row - 2, headers[column]) for row, column in found[["row", "column"]].values}


for name, options in FILES.items():
    path = Path(os.environ["WEIRHOUSE_PUBLIC_DATA"]) / "as_saved" / name
    rows = warehouse.preview(path, "brood", **options).rows.query("age != 'spawners'")
    rows = rows.assign(brood_year=rows["year"] - rows["age"].map(lambda age: parse_age(age).total))
    fish = rows.pivot_table("fish", ["stock", "brood_year"], "age").round()
    sums = fish.groupby("stock").transform("sum")
    is_main = ((sums.div(sums.sum(axis=1), axis=0) >= 0.1) & (fish > 0)).to_numpy()
    stocks, random = fish.index.codes[0], np.random.default_rng(1)
    with_total, without = [], []
    for trial in range(TRIALS):
        cells = [random.choice(np.argwhere(is_main & (stocks == n)[:, None])) for n in set(stocks)]
        slipped = fish.copy()
        for row, column in cells:
            slipped.iloc[row, column] *= 10 if trial % 2 else 0.1
        found = flagged(slipped.round().assign(RTRN=fish.sum(axis=1)).reset_index())
        with_total += [bool({(r, "RTRN"), (r, fish.columns[c])} & found) for r, c in cells]
        found = flagged(slipped.round().reset_index())
        without += [(row, fish.columns[column]) in found for row, column in cells]
    false = len(flagged(fish.reset_index()))
    print(
        f"{name}: of {len(without)} slips, caught {np.mean(with_total):.0%} with a total and"
        f" {np.mean(without):.0%} without; with none, flagged {false / (fish > 0).sum().sum():.2%}"
        f" of clean cells with fish ({false / is_main.sum():.1%} of those of main ages)"
    )
