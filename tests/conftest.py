import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from weirhouse import Warehouse
from weirhouse.resources import shipped

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As the command does. numpy is not loaded yet.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
SLOWEST = ("test_screens", "test_demo", "test_tutorial", "test_grain", "test_no_future")


def pytest_collection_modifyitems(items):
    """The longest files go first, so that the workers finish together."""
    items.sort(key=lambda item: item.path.stem not in SLOWEST)


@pytest.fixture(scope="session")
def empty_file(tmp_path_factory):
    """An empty warehouse to copy, which is quicker than building the views each time."""
    path = tmp_path_factory.mktemp("empty") / "empty.duckdb"
    with Warehouse(path).database.write():
        pass
    return path


@pytest.fixture
def warehouse(empty_file, tmp_path):
    return Warehouse(shutil.copy(empty_file, tmp_path / "test.duckdb"))


@pytest.fixture(scope="session")
def study(empty_file, tmp_path_factory):
    """Makes a new warehouse with one of the shipped studies loaded."""

    def load(name):
        made = Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp(name) / "study.duckdb"))
        made.load(shipped("data") / name)
        return made

    return load


@pytest.fixture(scope="session")
def public():
    """The folder of other people's real files, which are never copied into the project."""
    folder = os.environ.get("WEIRHOUSE_PUBLIC_DATA")
    if not folder:
        pytest.skip("WEIRHOUSE_PUBLIC_DATA does not name the folder of public data")
    return Path(folder)


@pytest.fixture
def command(tmp_path):
    """Runs `weirhouse` in the test's folder, against the `warehouse` fixture's file."""

    def run(*arguments, **environment):
        return subprocess.run(
            [sys.executable, "-m", "weirhouse", *map(str, arguments)],
            cwd=tmp_path,
            env={**os.environ, "WEIRHOUSE_DB": "test.duckdb", "PYTHONUTF8": "1", **environment},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )

    return run
