from pathlib import Path

import pandas as pd
import pytest

from weirhouse import Warehouse
from weirhouse.testing import check_method

HERE = Path(__file__).parent


def test_it_conforms():
    check_method("my_method", plugins=HERE)


def test_it_multiplies_the_siblings_by_their_mean_ratio(tmp_path):
    warehouse = Warehouse(tmp_path / "test.duckdb", plugins=HERE)
    younger = {"return_year": [2020, 2021, 2022, 2023], "age": "1.2", "fish": [10, 10, 10, 50]}
    older = {"return_year": [2021, 2022, 2023], "age": "1.3", "fish": [20, 30, 40]}
    returns = pd.concat([pd.DataFrame(younger), pd.DataFrame(older)])
    warehouse.load("returns", returns, stock="Test River", species="sockeye")

    warehouse.forecast(2024, method="my_method")

    rows = warehouse.sql("from latest_forecast where method = 'my_method' and age = '1.3'")
    assert rows["point"].item() == pytest.approx(50 * (2 + 3 + 4) / 3)
