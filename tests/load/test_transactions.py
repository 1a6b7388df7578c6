import pandas as pd
import pytest

from examples import load_returns
from weirhouse import WeirhouseError
from weirhouse.resources import shipped


def contents(warehouse):
    with warehouse.database.read() as connection:
        tables = connection.execute("select table_name from duckdb_tables()").fetchall()
        return {t: connection.execute(f"from {t} order by all").fetchall() for (t,) in tables}


def test_loading_the_same_folder_twice_changes_nothing(study):
    warehouse = study("cook_inlet_1997")
    before = contents(warehouse)
    summary = warehouse.load(shipped("data") / "cook_inlet_1997")
    assert summary["added"].sum() == summary["changed"].sum() == 0
    assert contents(warehouse) == before


def test_a_folder_with_one_conflicting_file_loads_nothing(warehouse, tmp_path):
    load_returns(warehouse, {"1.3": [5]})
    before = contents(warehouse)
    (tmp_path / "spawners.csv").write_text("stock,species,brood_year,spawners\nNew,coho,2000,1\n")
    (tmp_path / "returns.csv").write_text(
        "stock,species,return_year,age,fish\nRiver,sockeye,2001,1.3,7\nRiver,sockeye,2000,1.3,6\n"
    )
    with pytest.raises(WeirhouseError, match="--replace"):
        warehouse.load(tmp_path)
    assert contents(warehouse) == before


def test_a_correction_keeps_the_value_it_replaced(warehouse):
    load_returns(warehouse, {"1.3": [5]})
    load_returns(warehouse, {"1.3": [6]}, replace=True)
    assert warehouse.sql("from return_by_age")["fish"].item() == 6
    assert warehouse.sql("select (old_row ->> 'fish')::double as f from revision")["f"].item() == 5


def test_thousands_and_gilbert_rich_ages_are_converted(warehouse):
    load_returns(warehouse, {"5_2": [1.5]}, units="thousands")
    row = warehouse.sql("select age, brood_year, fish from return_by_age")
    assert row.values.tolist() == [["1.3", 1995, 1500]]


def test_a_group_cannot_have_counts_of_its_own(warehouse):
    load_returns(warehouse, {"1.3": [5]}, stock="District", fishery="Bay")
    rivers = pd.DataFrame({"stock": ["River"], "parent": ["District"]})
    with pytest.raises(WeirhouseError, match="is a group"):
        warehouse.load("stocks", rivers, species="sockeye", fishery="Bay")
