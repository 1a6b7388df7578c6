import duckdb
import pytest

from examples import load_returns, load_spawners
from weirhouse import Warehouse, WeirhouseError


def test_every_table_view_and_column_is_described(warehouse):
    bare = warehouse.sql(
        "select concat(table_name, '.', column_name) as name from duckdb_columns()"
        " where not internal and coalesce(comment, '') = ''"
        " union all select table_name from duckdb_tables() where comment not like '%One row per%'"
        " union all select view_name from duckdb_views()"
        " where not internal and comment not like '%One row per%'"
    )
    assert list(bare["name"]) == []


def test_the_tables_refuse_impossible_rows(warehouse):
    with pytest.raises(WeirhouseError, match="CHECK constraint"):
        warehouse.sql("insert into stock_return values (1, 2000, '1.3', -5, 1)", write=True)


@pytest.mark.parametrize(
    "statement", ["delete from stock", "create table t (a int)", "copy (select 1) to 'out.csv'"]
)
def test_a_query_only_reads_unless_asked(warehouse, statement):
    with pytest.raises(WeirhouseError, match="--write"):
        warehouse.sql(statement)


def test_a_missing_warehouse_is_not_an_empty_one(tmp_path):
    missing = Warehouse(tmp_path / "typo.duckdb")
    assert missing.sql("select 1 as one")["one"].item() == 1
    with pytest.raises(WeirhouseError, match="There is no warehouse"):
        missing.sql("select count(*) from stock")
    assert not missing.path.exists()


def test_outdated_views_are_rebuilt_and_an_analysts_own_are_kept(warehouse):
    with duckdb.connect(str(warehouse.path)) as connection:
        connection.execute("create view mine as select count(*) as n from brood_summary")
        connection.execute("create or replace view brood_summary as select 1 as old")
        connection.execute("update warehouse_view set checksum = 'old'")
    assert "recruits" in warehouse.sql("from brood_summary")
    assert warehouse.sql("from mine")["n"].item() == 0


def test_an_unfinished_brood_has_no_recruits(warehouse):
    load_returns(warehouse, {"1.2": [10, 20, 30], "1.3": [100, 200, 300]})
    load_spawners(warehouse, [50, 60, 70], first_year=1996)
    broods = warehouse.sql("from brood_summary order by brood_year")
    assert list(broods["brood_year"]) == [1995, 1996, 1997, 1998]
    assert list(broods["is_complete"]) == [False, True, True, False]
    assert list(broods["recruits"].fillna(-1)) == [-1, 210, 320, -1]
    assert list(broods["returned_to_date"]) == [100, 210, 320, 30]


def test_a_year_that_lacks_a_main_age_has_no_run(warehouse):
    load_returns(warehouse, {"1.2": [10, 20, 30], "1.3": [100, None, 300]})
    runs = warehouse.sql("from annual_run order by return_year")
    assert dict(zip(runs["return_year"], runs["run"], strict=True)) == {2000: 110, 2002: 330}


def test_a_total_needs_all_its_members_and_never_swallows_a_namesake(warehouse):
    load_returns(warehouse, {"": [1, 2]}, stock="Kenai", fishery="Kenai")
    load_returns(warehouse, {"": [10]}, stock="Kasilof", fishery="Kenai")
    totals = warehouse.sql("select stock, return_year, run from annual_run where is_group")
    assert totals.values.tolist() == [["Kenai total", 2000, 11]]
