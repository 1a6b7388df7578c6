import shutil

import pytest

from examples import load_returns, load_spawners
from weirhouse import Warehouse
from weirhouse.resources import shipped

DAMAGE = """
delete from stock_return where stock_id = 1 and return_year in (2003, 2004);
delete from stock_return where stock_id = 1 and return_year = 2001 and age = '1.3';
update brood_year set spawners = 0.04 where stock_id = 1 and brood_year = 2003;
update brood_year set spawners = 500 where stock_id = 1 and brood_year = 2009;
delete from brood_year where stock_id = 1 and brood_year = 1999;
insert into stock_return values (1, 2011, '', 110, 1), (99, 2000, '1.3', 5, 1);
insert into spawner_adjustment values (1, 2000, 'typo', -41, 1);
insert into sampled_age_share values (1, 1990, '1.2', 0.3, 1), (1, 1990, '1.3', 0.6, 1);
insert into reported_run values (1, 2006, 'inshore', 150, 1), (1, 2007, 'inshore', 111, 1);
"""
EXPECTED = {
    "age_shares": [(1990, "the age shares of the run sum to 90.0%")],
    "age_totals": [(2006, "the ages sum to 110 fish, but the reported run is 150")],
    "escapement_above_run": [(2009, "the escapement of 500 exceeds the run of 110")],
    "missing_ages": [
        (2001, "no value for age 1.3, so the run is unknown; if none returned, load a zero")
    ],
    "negative_spawners": [(2000, "adjustments of -41 exceed the escapement of 40")],
    "orphans": [(0, "stock_id 99 is not in stock (rows: 1)")],
    "overlapping_ages": [
        (2011, "the unaged return equals the sum of the ages: a total may be counted twice")
    ],
    "return_per_spawner": [(2003, "0 spawners gave 110 recruits, or 2750.0 per spawner")],
    "year_gaps": [(1999, "no spawners for 1999"), (2003, "no returns for 2003-2004")],
}


def load_sound_river(warehouse):
    load_returns(warehouse, {"1.2": [10] * 12, "1.3": [100] * 12})
    load_spawners(warehouse, [40] * 15, first_year=1996)


def found(findings, check):
    rows = findings[findings["check"] == check]
    return list(zip(rows["year"].fillna(0), rows["problem"], strict=True))


@pytest.fixture(scope="module")
def findings(empty_file, tmp_path_factory):
    warehouse = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("damaged") / "d.duckdb"))
    load_sound_river(warehouse)
    load_returns(warehouse, {"": [5, None, 5, None, 5]}, stock="Even years", species="pink")
    assert warehouse.check().empty
    warehouse.sql(DAMAGE, write=True)
    return warehouse.check()


@pytest.mark.parametrize("check", EXPECTED)
def test_a_check_finds_its_damage_and_nothing_else(findings, check):
    assert found(findings, check) == EXPECTED[check]


def test_errors_come_first_and_every_check_has_a_severity(findings):
    assert list(dict.fromkeys(findings["severity"])) == ["error", "warning"]
    for path in (shipped("sql") / "checks").glob("*.sql"):
        assert "-- Severity: " in path.read_text(encoding="utf-8")


def test_a_forecast_is_stale_only_while_data_that_it_could_read_have_changed(warehouse):
    load_sound_river(warehouse)
    warehouse.forecast(2012, method="mean")
    load_returns(warehouse, {"1.2": [10]}, stock="Another")
    assert found(warehouse.check(), "stale_forecasts") == []

    load_returns(warehouse, {"1.3": [101]}, first_year=2010, replace=True)
    assert found(warehouse.check(), "stale_forecasts") == [
        (2012, "changed since run 1 (mean): returns of 2010; forecast again")
    ]
    warehouse.forecast(2012, method="mean", stock="River")
    assert found(warehouse.check(), "stale_forecasts") == []

    load_returns(warehouse, {"1.3": [102]}, first_year=2010, replace=True)
    assert len(found(warehouse.check(), "stale_forecasts")) == 1
    load_returns(warehouse, {"1.2": [10], "1.3": [100]}, first_year=2012)
    assert found(warehouse.check(), "stale_forecasts") == [], "the season is over"


def test_the_command_fails_on_an_error(warehouse, command):
    warehouse.sql("insert into stock values (1, 'Lost', 'coho', 5, 6, 7)", write=True)
    result = command("check")
    assert result.returncode == 1
    assert "Errors: 3. Warnings: 0." in result.stderr
    for pointer in ("fishery_id 5", "parent_id 6", "load_id 7"):
        assert f"{pointer} is not in" in result.stdout
