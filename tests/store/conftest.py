import shutil

import pytest

from filled import fill
from weirhouse import Warehouse


@pytest.fixture(scope="session")
def filled(empty_file, tmp_path_factory):
    """For reading only."""
    return fill(Warehouse(shutil.copy(empty_file, tmp_path_factory.mktemp("filled") / "f.duckdb")))
