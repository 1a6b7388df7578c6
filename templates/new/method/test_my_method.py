from pathlib import Path

import pandas as pd
import pytest

from weirhouse import Warehouse
from weirhouse.testing import check_method

HERE = Path(__file__).parent


def test_it_conforms():
    check_method("my_method", plugins=HERE)


def test_it_gives_the_geometric_mean(tmp_path):
    warehouse = Warehouse(tmp_path / "test.duckdb", plugins=HERE)
    returns = pd.DataFrame({"return_year": [2021, 2022, 2023], "age": "4", "fish": [10, 20, 40]})
    warehouse.load("returns", returns, stock="Test River", species="chum")

    warehouse.forecast(2024, method="my_method")

    rows = warehouse.sql("from latest_forecast where method = 'my_method' and age = '4'")
    assert rows["point"].item() == pytest.approx(20)
