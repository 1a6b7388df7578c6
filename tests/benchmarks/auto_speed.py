"""Hindcasts by `auto` as whole processes, and the sibling hindcast against statsmodels."""

import shutil
import tempfile
import time

import numpy as np
import pandas as pd
import statsmodels.api as sm
from measure import WEIRHOUSE, run, show
from stock_sets import bristol_bay, many_stocks

from weirhouse import Warehouse
from weirhouse.forecast.hosting.host import Host, Use
from weirhouse.plan.forecast import MethodChoice
from weirhouse.plan.plan import Plan
from weirhouse.store.tree import Tree

YEARS = range(1990, 2025)
AGES = {"1.2": "1.1", "1.3": "1.2", "2.2": "2.1", "2.3": "2.2"}


def hindcast(warehouse, times=3):
    """The median seconds and the largest memory, each time on a fresh copy of the warehouse."""
    results = []
    for _ in range(times):
        copy = shutil.copy(warehouse.path, warehouse.path.with_suffix(".copy.duckdb"))
        years = f"{YEARS[0]}-{YEARS[-1]}"
        results.append(run(*WEIRHOUSE, "hindcast", "--years", years, "--db", copy))
    return np.median([seconds for seconds, _ in results]), max(mb for _, mb in results)


def ten_times(warehouse, folder):
    larger = Warehouse(f"{folder}/larger.duckdb")
    for kind, query in {
        "returns": "select stock, species, return_year, age, fish from return_by_age",
        "spawners": "select stock, species, brood_year, spawners from spawning_escapement",
    }.items():
        rows = warehouse.sql(query)
        larger.load(kind, pd.concat(rows.assign(stock=rows.stock + f" {n}") for n in range(10)))
    return larger


def sibling_times(warehouse):
    """Seconds for our hindcast and for a loop of OLS fits. Both start with the data in memory."""
    use = Use.of(MethodChoice(name="sibling"), warehouse.registry)
    with warehouse.database.read() as connection:
        tree = Tree(Tree.read(connection).leaves)
        host = Host(connection, Plan(), tree, [use], YEARS)
    fish = warehouse.sql("from return_by_age").pivot(
        index="return_year", columns=["stock", "age"], values="fish"
    )
    cases = [(stock, age) for stock in tree.stocks for age in AGES]
    series = [
        (fish[s.name, age].to_numpy(), sm.add_constant(fish[s.name, AGES[age]].shift().to_numpy()))
        for s, age in cases
    ]

    def ours():
        made = [host.hindcast(use, s, age, YEARS[-1], is_trusted=True) for s, age in cases]
        return [hindcast.points[-len(YEARS) :] for hindcast in made]

    def theirs():
        places = [fish.index.get_loc(year) for year in YEARS]
        return [
            [max(0, x[n] @ sm.OLS(y[1:n], x[1:n]).fit().params) for n in places] for y, x in series
        ]

    np.testing.assert_allclose(ours(), theirs(), rtol=1e-7, atol=1e-3)
    return [min(seconds(work) for _ in range(5)) for work in (ours, theirs)]


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as folder:
    bay, many = bristol_bay(folder), many_stocks(folder)
    taken, megabytes = hindcast(bay)
    show("auto, 9 rivers, 1990-2024", taken, 5)
    show("auto, 9 rivers, memory", megabytes, 500, "MB")
    taken, _ = hindcast(many)
    show("auto, 51 stocks, 1990-2024", taken, 20)
    longer, megabytes = hindcast(ten_times(many, folder), times=1)
    show(f"510 stocks ({longer:.0f} s, {megabytes:.0f} MB) over 51", longer / taken, 12, "x")
    fast, slow = sibling_times(bay)
    what = f"sibling hindcast ({1e3 * fast:.1f} ms) over an OLS loop ({1e3 * slow:.0f} ms)"
    show(what, 100 * fast / slow, 5, "%")
