"""A group is the sum of its members, and is counted once."""

import shutil

import pandas as pd
import pytest

from examples import load_returns, load_spawners, plan
from seasons import findings
from weirhouse import Warehouse

CHUM = {"species": "chum", "fishery": "Bay"}


def load(warehouse, kind, columns, rows, **options):
    warehouse.load(kind, pd.DataFrame(rows, columns=columns.split()), **CHUM, **options)


def rows(warehouse, query):
    return warehouse.sql_rows(query)[1]


@pytest.fixture(scope="module")
def district(empty_file, tmp_path_factory):
    """North has figures from 2000 and South from 2002, which sum to 300 fish and 70 spawners. The
    district's own are 400 and 90, from 2000; they are aged in 2001 and 2003. All end in 2011.
    """
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("district") / "d.duckdb"))
    load(made, "stocks", "stock parent", [("North", "District"), ("South", "District")])
    load_returns(made, {"4": [100] * 12}, stock="North", **CHUM)
    load_returns(made, {"4": [200] * 10}, 2002, stock="South", **CHUM)
    load_spawners(made, [30] * 12, stock="North", **CHUM)
    load_spawners(made, [40] * 10, 2002, stock="South", **CHUM)
    years, own = range(2000, 2012), {"stock": "District"}
    load(made, "harvest", "year kind fish", [(y, "commercial", 310) for y in years], **own)
    load(made, "escapements", "year method fish", [(y, "weir", 90) for y in years], **own)
    load(made, "age_shares", "return_year age share", [(2001, "4", 1), (2003, "4", 1)], **own)
    return made


def test_the_members_sum_stands_and_the_groups_own_figure_fills_the_other_years(district):
    own = "where stock = 'District' order by all"
    runs = [(year, 400 if year < 2002 else 300) for year in range(2000, 2012)]
    assert rows(district, f"select return_year, run from annual_run {own}") == runs
    assert rows(district, f"select return_year, fish from return_with_groups {own}") == runs
    aged = "select return_year, actual from (from actual_return where age = '4')"
    assert rows(district, f"{aged} {own}") == runs[1:]
    spawners = rows(district, f"select brood_year, spawners from spawners_with_groups {own}")
    assert spawners == [(year, 90 if year < 2002 else 70) for year in range(2000, 2012)]


def test_a_groups_own_run_is_never_taken_for_a_stocks(district):
    stocks = rows(district, "select distinct stock from annual_run where not is_group order by 1")
    assert stocks == [("North",), ("South",)]


def test_a_group_has_spawners_only_when_every_member_has(district):
    summed = rows(district, "select brood_year, spawners from group_spawners order by 1")
    assert summed == [(year, 70) for year in range(2002, 2012)]


def test_a_hindcast_of_seven_years_is_scored_on_seven(district):
    scores = district.hindcast("2005-2011", method="mean").query("stock == 'District'")
    assert set(scores["years"]) == {7}


def test_a_method_reads_the_groups_run_once(district):
    rules = """
    hindcast_years = 0
    [[forecast]]
    methods = "mean"
    [[forecast]]
    stocks = "District"
    by_age = false
    methods = { name = "mean", years = 3, label = "whole" }"""
    district.forecast(2012, plan=plan(rules))
    query = "select point from latest_forecast where method = 'whole' and kind = 'forecast'"
    assert rows(district, query) == [(300,)]


def test_each_year_is_set_against_the_groups_goal_once(district):
    load(district, "goals", "first_year goal_lower", [(2000, 80)], stock="District")
    met = district.sql("goals_met").iloc[0]
    assert (met["years"], met["below"], met["within"]) == (12, 10, 2)


def test_check_finds_the_years_that_a_group_has_twice(district):
    found = findings(district, "counted_groups")
    assert list(found["subject"]) == ["District chum"] * 2
    for series, problem in zip(("returns", "spawners"), found["problem"], strict=True):
        assert f"{series} of its own as well as its members' in 10 years of 2002-2011" in problem


def test_a_fisherys_total_never_takes_the_name_of_a_stock_that_has_counts(warehouse):
    for stock, fish in (("Bay", 1), ("Bay total", 2)):
        load_returns(warehouse, {"4": [fish]}, stock=stock, **CHUM)
    runs = rows(warehouse, "select stock, run from annual_run order by run")
    assert runs == [("Bay", 1), ("Bay total", 2), ("Bay grand total", 3)]
