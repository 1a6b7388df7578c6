"""A hindcast takes the calibration ratio, gaps, fecundity and completeness as they stood."""

import shutil

import numpy as np
import pandas as pd
import pytest

from examples import load_returns, plan
from weirhouse import Warehouse
from weirhouse.forecast.authoring.rivers import add_rivers
from weirhouse.forecast.hosting.query_check import readable_views
from weirhouse.forecast.hosting.reads import Reads
from weirhouse.store.tree import Tree

OF_RIVER = {"stock": "River", "species": "chum"}
LAST_YEAR = '[[forecast]]\nmethods = "last_year"'
KNOWN_IN = {
    "stock_return": "return_year",
    "brood_year": "brood_year",
    "escapement_count": "year",
    "covariate": "known_year",
    "smolt_count": "brood_year + freshwater_age + 1",
    "station_catch": "year",
    "fecundity": "year",
    "sampled_female_share": "brood_year",
    "issued_forecast": "return_year - 1",
}


def load(warehouse, kind, columns, rows):
    warehouse.load(kind, pd.DataFrame(rows, columns=columns.split()), **OF_RIVER)


def hindcasts(warehouse, years, text):
    warehouse.hindcast(years, plan=plan(text))
    query = "select return_year, point from latest_forecast where is_final and age is null"
    return dict(warehouse.sql(query).to_numpy().tolist())


@pytest.fixture
def flown(warehouse):
    """The ratio is 2 after 2001, and 1,500 / 500 = 3 after 2003. No one counted in 2005."""
    aerial = [(year, "aerial", fish) for year, fish in enumerate([50, 100, 200, 400, 100], 2000)]
    full = [(2001, "weir", 200), (2003, "weir", 1300), (2006, "weir", 700)]
    load(warehouse, "escapements", "year method fish", [*aerial, *full])
    catches = [(year, "commercial", 10) for year in range(2000, 2007)]
    load(warehouse, "harvest", "year kind fish", catches)
    return warehouse


def test_a_hindcast_expands_aerial_counts_by_the_ratio_of_its_time(flown):
    # In 2001 there is no ratio yet, and in 2006 no later count has made 2005 a gap to fill.
    expected = {2002: 210, 2003: 410, 2004: 1310, 2005: 310, 2007: 710}
    assert hindcasts(flown, "2001-2007", LAST_YEAR) == expected


def test_a_plan_can_ask_for_the_ratio_of_all_years(flown):
    found = hindcasts(flown, "2001-2003", f'hindsight = "escapements"\n{LAST_YEAR}')
    assert found == {2001: 160, 2002: 210, 2003: 610}


def test_auto_hindcasts_aerial_counts_as_it_would_have_forecast_them(flown):
    flown.hindcast("2002-2007")
    flown.forecast(2003)
    rows = flown.sql("select point from forecast_row where is_final and return_year = 2003")
    assert rows["point"][0] == pytest.approx(rows["point"][1])


def test_a_hindcast_has_the_fecundity_of_its_time_unless_the_plan_asks(warehouse):
    load_returns(warehouse, {"4": [100] * 10}, **OF_RIVER)
    broods = range(1996, 2010)
    load(warehouse, "spawners", "brood_year spawners", [(year, 20) for year in broods])
    load(warehouse, "females", "brood_year female_share", [(year, 0.5) for year in broods])
    load(warehouse, "fecundity", "year females eggs", [(2005, 10, 2000), (2007, 30, 4000)])
    rule = '[[forecast]]\nmethods = "mean_survival"'
    warehouse.hindcast("2005-2008", plan=plan(rule))
    warehouse.hindcast("2005-2006", plan=plan(f'hindsight = "fecundity"\n{rule}'))
    eggs = warehouse.sql(
        "select run_id, return_year, value from forecast_statistic where statistic = 'eggs'"
        " order by all"
    )
    assert eggs.to_numpy().tolist() == [
        *([1, 2006, 20_000], [1, 2007, 20_000], [1, 2008, 35_000]),
        *([2, 2005, 35_000], [2, 2006, 35_000]),
    ]


def test_every_view_that_a_method_reads_is_as_if_later_years_were_never_loaded(
    empty_file, tmp_path
):
    year, queries = 2017, [f"select * from {view}" for view in readable_views()]

    def handed(connection):
        reads, stock = Reads(connection, queries), Tree.read(connection).leaves[0]
        tables = {q: reads.rows(q, stock.name, stock.species, year, year, None) for q in queries}
        frames = {query: pd.DataFrame(table.columns) for query, table in tables.items()}
        return {q: f.sort_values(list(f.columns), ignore_index=True) for q, f in frames.items()}

    warehouse = Warehouse(shutil.copy(empty_file, tmp_path / "rivers.duckdb"))
    with warehouse.database.write() as connection:
        add_rivers(connection)
        connection.execute(
            """delete from fecundity where year not in (2010, 2018);
            delete from brood_year where brood_year between 2005 and 2010;
            insert into escapement_count values (1, 2005, 'aerial', 9e4, 1),
                (1, 2006, 'aerial', 5e4, 1), (1, 2006, 'weir', 1e5, 1),
                (1, 2018, 'aerial', 5e4, 1), (1, 2018, 'weir', 3e5, 1);
            insert into stock_return values (1, 2018, '3.4', 1e8, 1)"""
        )
        whole = handed(connection)
        for table, known in KNOWN_IN.items():
            connection.execute(f"delete from {table} where {known} >= {year}")
        cut = handed(connection)
    assert np.isfinite(cut["select * from annual_run"]["run"]).sum() > 25
    for query in queries:
        pd.testing.assert_frame_equal(whole[query], cut[query], check_dtype=False, obj=query)
