import shutil

import pytest

from seasons import load_daily, load_samples, load_sites
from weirhouse import Warehouse


@pytest.fixture(scope="session")
def files(empty_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bay")
    made = Warehouse(shutil.copy(empty_file, folder / "season.duckdb"))
    load_sites(made)
    shutil.copy(made.path, folder / "sites.duckdb")
    load_daily(made, "Weir", dict.fromkeys(range(3, 10), 100))
    load_daily(made, "Lagoon", dict.fromkeys(range(1, 8), 300))
    load_samples(made, "Lagoon", {1: {"1.2": 80, "1.3": 20}, 7: {"1.2": 20, "1.3": 80}})
    return folder


@pytest.fixture
def prepared(files, empty_file, tmp_path):
    """Gives a copy of the warehouse that a function fills. The function is run only once."""

    def copy(fill):
        path = files / f"{fill.__module__}.{fill.__name__}.duckdb"
        if not path.exists():
            fill(made := Warehouse(shutil.copy(empty_file, tmp_path / "draft.duckdb")))
            made.path.rename(path)
        return Warehouse(shutil.copy(path, tmp_path / "test.duckdb"))

    return copy


@pytest.fixture
def sites(files, tmp_path):
    """The made-up fishery's sites, with no counts."""
    return Warehouse(shutil.copy(files / "sites.duckdb", tmp_path / "test.duckdb"))


@pytest.fixture
def bay(files, tmp_path):
    """From 1 to 7 July, 300 fish are caught and 100 escape each day, turning from 1.2 to 1.3."""
    return Warehouse(shutil.copy(files / "season.duckdb", tmp_path / "test.duckdb"))
