import shutil

import pytest

from examples import load_returns, load_spawners
from weirhouse import Warehouse, WeirhouseError
from weirhouse.store import schema
from weirhouse.store.saved import saved_queries

RIVER = {"stock": "river"}
WEIR = {"site": "weir"}


@pytest.fixture(scope="module")
def small(empty_file, tmp_path_factory):
    """Runs of 110, 220, 330 and 440 from 2000; the broods of 1996-1998 return 210, 320 and 430."""
    warehouse = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("small") / "s.duckdb"))
    load_returns(warehouse, {"1.2": [10, 20, 30, 40], "1.3": [100, 200, 300, 400]})
    load_spawners(warehouse, [50, 400, 86, 10, 55, 110, 33], first_year=1996)
    warehouse.sql(
        "insert into escapement_goal by name select 1 as stock_id, 2000 as first_year,"
        " 50 as goal_lower, 100 as goal_upper, 1 as load_id",
        write=True,
    )
    warehouse.forecast(2004, method="mean")
    warehouse.hindcast("2002-2003", method="mean")
    return warehouse


ANSWERS = {
    "recent_runs": ({**RIVER, "years": "2"}, "mean_before", [165, 220]),
    "run_rank": ({"year": "2002"}, "rank", [2]),
    "run_by_age": ({**RIVER, "since": "2003"}, "percent", [100 / 11, 1000 / 11]),
    "mean_age": (RIVER, "mean_total_age", [5 - 10 / 210, 5 - 20 / 320, 5 - 30 / 430]),
    "productivity": ({}, "median_return_per_spawner", [4.2]),
    "yield_table": ({**RIVER, "width": "100"}, "mean_yield", [(160 + 344) / 2, -80]),
    "goals_met": ({}, ["below", "within", "above"], [1, 1, 1]),
    "harvest_rate": (RIVER, "percent_harvested", [50, 50, 90]),
    "sibling_strength": (RIVER, "median_ratio", [15]),
    "forecast_totals": ({"year": "2004"}, ["point", "ten_year_mean"], [275, 275]),
    "plan_accuracy": ({}, "mean_percent_error", [-50]),
    "data_on_hand": ({}, "years", [4, 7]),
}


@pytest.mark.parametrize("name", ANSWERS)
def test_a_saved_query_gives_the_answer_worked_by_hand(small, name):
    parameters, columns, expected = ANSWERS[name]
    assert list(small.sql(name, parameters)[columns].to_numpy().ravel()) == pytest.approx(expected)


def test_the_saved_queries_of_a_site(filled):
    # The count is 100 times the day, so 105 of the season's 210 parts have passed by the 14th.
    assert [str(day.date()) for day in filled.sql("passage_dates", WEIR)["half"]] == [
        f"{year}-06-14" for year in (2017, 2018, 2019)
    ]
    assert list(filled.sql("length_at_age", WEIR)["mean_length_mm"]) == [500] * 3 + [560] * 3


def test_no_saved_query_hides_a_table_or_view():
    assert not set(saved_queries()) & {*schema.table_sources(), *schema.view_sources()}


def test_a_query_file_may_come_from_windows(small, tmp_path):
    path = tmp_path / "año 2.sql"
    text = "-- Río\r\nselect 'Río' as river, run from annual_run\r\nwhere return_year = $year;\r\n"
    for encoding in ("cp1252", "utf-8-sig", "utf-16"):
        path.write_bytes(text.encode(encoding))
        assert small.sql_rows(str(path), {"year": "2001"})[1] == [("Río", 220)]


@pytest.mark.parametrize(
    ("query", "parameters", "message"),
    [
        ("recent_run", None, 'Did you mean "recent_runs"'),
        ("from brood_sumary", None, 'Did you mean "brood_summary"'),
        ("select recruit from brood_summary", None, 'Did you mean "recruits"'),
        ('from stock where name = "Big Creek"', None, "single quotes"),
        ("recent_runs", {"stock": "Rivr"}, 'Did you mean "River"'),
        ("recent_runs", {"stok": "River"}, 'Did you mean "stock"'),
        ("recent_runs", None, "needs -p stock=VALUE"),
        ("select $year", {"yaer": 1}, 'Did you mean "year"'),
        ("select 1; drop table stock", None, "--write"),
        ("with one as (select 1) delete from stock", None, "--write"),
    ],
)
def test_a_slip_is_refused_with_the_way_out(small, query, parameters, message):
    with pytest.raises(WeirhouseError, match=message):
        small.sql(query, parameters)


@pytest.mark.parametrize(
    "statement",
    [
        "drop view brood_summary",
        "create or replace view annual_run as select 1",
        "alter table stock add column code varchar",
        "select * from nothing",
    ],
)
def test_a_write_is_all_or_nothing_and_spares_weirhouses_own_objects(warehouse, statement):
    with pytest.raises(WeirhouseError):
        warehouse.sql(f"create table mine (a integer); {statement}", write=True)
    assert "mine" not in set(warehouse.describe()["name"])
