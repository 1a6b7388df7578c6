"""Changing any data from a year on leaves every forecast up to that year as it was."""

import shutil

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from weirhouse import Warehouse
from weirhouse.forecast.authoring.rivers import add_rivers
from weirhouse.forecast.auto.run import AutoRun
from weirhouse.forecast.hosting.host import Host, Use
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.record import Record
from weirhouse.plan.forecast import MethodChoice
from weirhouse.plan.plan import Plan
from weirhouse.plugin import Method
from weirhouse.store.tree import Tree

LAST_YEAR = 2019
REGISTRY = Registry()
COVARIATES = {"covariates": [{"name": "temperature"}]}
NEEDS = {
    "arima": {"order": [1, 0, 0]},
    "assumed": {"fish": 1000, "reason": "a test"},
    "assumed_return_per_spawner": {
        "return_per_spawner": dict.fromkeys(range(1980, 2020), 3),
        "reason": "a test",
    },
    "covariate_regression": COVARIATES,
    "issued": {"issuer": "Agency"},
    "return_rate": {"predictor": {"name": "length"}},
    "sibling_covariates": COVARIATES,
}
VALUES = {
    "stock_return": ("fish", "return_year"),
    "brood_year": ("spawners", "brood_year"),
    "covariate": ("value", "known_year"),
    "smolt_count": ("smolts", "brood_year + freshwater_age + 1"),
    "station_catch": ("fish", "year"),
    "fecundity": ("eggs", "year"),
    "sampled_female_share": ("female_share", "brood_year"),
    "issued_forecast": ("fish", "return_year - 1"),
}
LATER_RETURNS = "from stock_return where return_year >= {year} and stock_id <> 3"
ADD_AGE = "insert or replace into stock_return select distinct stock_id, return_year"
RESHAPINGS = {
    "a large new age": [f"{ADD_AGE}, '3.4', 1e8, 1 {LATER_RETURNS}"],
    "another notation": [f"{ADD_AGE}, 'x.2', 1e5, 1 {LATER_RETURNS}"],
    "no more ages": [
        f"{ADD_AGE}, '', 1e6, 1 {LATER_RETURNS}",
        f"delete {LATER_RETURNS} and age <> ''",
    ],
    "zeros": [
        "update stock_return set fish = 0 where return_year >= {year} and return_year % 3 = 0"
    ],
}


@pytest.fixture(scope="module")
def rivers(empty_file, tmp_path_factory):
    """The made-up rivers, with a second sockeye stock that has gaps and some years not aged."""
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("rivers") / "r.duckdb"))
    with made.database.write() as connection:
        add_rivers(connection)
        connection.execute(
            """insert into stock values (4, 'Patchy River', 'sockeye', 1, null, 1);
            insert into stock_return select 4, return_year, age, round(sqrt(fish) * 50), 1
            from stock_return where stock_id = 1 and return_year % 4 <> 1 and fish % 11 <> 0;
            insert into stock_return select 4, return_year, '', sum(fish) / 5, 1
            from stock_return where stock_id = 1 and return_year % 4 = 1 group by return_year"""
        )
    return made


def change_from(connection, year, seed, reshapings):
    for table, (value, known) in VALUES.items():
        chance = f"(hash({value}, {seed}) % 1000 + 1) / 1000"
        connection.execute(f"delete from {table} where {known} >= {year} and {chance} < 0.2")
        connection.execute(
            f"update {table} set {value} = {value} * {chance} where {known} >= {year}"
        )
    for name in sorted(reshapings):
        for statement in RESHAPINGS[name]:
            connection.execute(statement.format(year=year))


def by_each_method(connection, year):
    """Each method's forecast of `year`, and any fast hindcast of all years, up to that one."""
    needs = {**NEEDS, "assumed": {**NEEDS["assumed"], "year": year}}
    uses = [Use.of(MethodChoice(name=n, **needs.get(n, {})), REGISTRY) for n in REGISTRY.methods]
    tree = Tree(Tree.read(connection).leaves)
    host, made = Host(connection, Plan(), tree, uses, range(year, LAST_YEAR + 1)), {}
    for use in uses:
        for stock, age in zip(tree.stocks, ("1.3", "4", None, None), strict=True):
            outcome = host.call(use, host.known(use, stock, age, year))
            assert outcome.severity != "failed", (use.label, outcome.reason)
            if outcome.forecast:
                quantiles = [] if outcome.quantiles is None else outcome.quantiles
                made[use.label, stock.name] = [outcome.forecast.point, *quantiles]
            is_fast = type(use.method).hindcast is not Method.hindcast
            if is_fast and stock.name != "Patchy River":  # auto takes its runs in stretches.
                points = host.hindcast(use, stock, age, LAST_YEAR, is_trusted=True).points
                made[use.label, stock.name, "hindcast"] = points[: year - LAST_YEAR or None]
    return made


def by_auto(connection, kind, years, up_to):
    tree = Tree.read(connection)
    record = Record(connection, kind, Plan(), years, tree)
    AutoRun(connection, REGISTRY, record, tree).compute()
    keys = ["stock", "species", "return_year", "method", "age"]
    rows = record.table("forecast_row").astype(dict.fromkeys(keys, object)).drop(columns="kind")
    rows = rows[rows["return_year"].between(1995, up_to)].fillna({"age": "total"})
    return rows.set_index(keys).sort_index()


changes = given(
    year=st.integers(2000, LAST_YEAR - 2),
    seed=st.integers(0, 1000),
    reshapings=st.sets(st.sampled_from(list(RESHAPINGS))),
)


@changes
@settings(max_examples=4)
def test_no_registered_method_sees_the_future(rivers, year, seed, reshapings):
    with rivers.database.write(commit=False) as connection:
        before = by_each_method(connection, year)
        change_from(connection, year, seed, reshapings)
        after = by_each_method(connection, year)
    assert {key[0] for key in before} == set(REGISTRY.methods)
    assert before.keys() == after.keys()
    for key, numbers in before.items():
        np.testing.assert_allclose(after[key], numbers, rtol=1e-9, err_msg=str(key))


@changes
@settings(max_examples=6)
def test_auto_does_not_see_the_future(rivers, year, seed, reshapings):
    years = range(1995, LAST_YEAR + 1)
    with rivers.database.write(commit=False) as connection:
        before = by_auto(connection, "hindcast", years, year + 1)
        change_from(connection, year, seed, reshapings)
        after = by_auto(connection, "hindcast", years, year + 1)
    then, later = f"return_year <= {year}", f"return_year > {year}"
    pd.testing.assert_frame_equal(after.query(then), before.query(then), rtol=1e-9)
    assert not after.query(later).equals(before.query(later))


@pytest.mark.parametrize("year", [2002, 2011])
def test_a_hindcast_by_auto_is_the_forecast_that_it_would_have_made(rivers, year):
    with rivers.database.read() as connection:
        hindcast = by_auto(connection, "hindcast", range(year, LAST_YEAR + 1), year)
        forecast = by_auto(connection, "forecast", range(year, year + 1), year)
    pd.testing.assert_frame_equal(forecast.query(f"return_year == {year}"), hindcast, rtol=1e-7)
