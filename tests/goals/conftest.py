import shutil

import numpy as np
import pandas as pd
import pytest

from weirhouse import Warehouse


def river(stock, spawners, a=1.6, b=1e-5, noise=0.25, slope=0, species="sockeye"):
    """Broods from 1970 on a Ricker curve, with errors that swing but do not trend."""
    spawners = np.asarray(spawners, float)
    time = np.arange(len(spawners))
    errors = noise * np.sqrt(2) * np.sin(1.7 * time) + slope * (time - time.mean())
    recruits = np.round(spawners * np.exp(a - b * spawners + errors))
    columns = {"brood_year": 1970 + time, "spawners": spawners, "recruits": recruits}
    return pd.DataFrame({"stock": stock, "species": species, "fishery": "Bay", **columns})


@pytest.fixture(scope="session")
def rivers():
    wide = np.random.default_rng(3).permutation(np.linspace(20_000, 200_000, 30)).round()
    pink = river("Pink", wide, species="pink")
    pink["recruits"] *= np.where(pink["brood_year"] % 2, 2, 1)
    return pd.concat(
        [
            river("Clear", wide),
            river("Narrow", 10_000 + wide / 20),
            river("Falling", wide, slope=-0.04),
            river("Failing", wide, a=-0.5),
            river("Short", wide[:9]),
            pink,
        ]
    )


@pytest.fixture(scope="session")
def bay_file(empty_file, tmp_path_factory, rivers):
    made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("goals") / "bay.duckdb"))
    made.load("recruits", rivers)
    goal = {"stock": "Clear", "species": "sockeye", "first_year": 1985}
    made.load("goals", pd.DataFrame([goal | {"goal_lower": 30_000, "goal_upper": 60_000}]))
    return made.path


@pytest.fixture
def bay(bay_file, tmp_path):
    return Warehouse(shutil.copy(bay_file, tmp_path / "test.duckdb"))
