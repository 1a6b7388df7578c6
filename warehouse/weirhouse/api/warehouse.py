"""The Python API. Each module beside this one contributes its methods.

Those modules import pandas, scipy and matplotlib only when called, so that a query starts fast.
"""

from __future__ import annotations

from pathlib import Path

from weirhouse.api.authoring import Authoring
from weirhouse.api.forecasting import Forecasting
from weirhouse.api.goals import Goals
from weirhouse.api.loading import Loading
from weirhouse.api.passage import Passage
from weirhouse.api.plans import Plans
from weirhouse.api.querying import Querying
from weirhouse.api.reporting import Reporting
from weirhouse.api.seasons import Seasons
from weirhouse.api.studies import Studies
from weirhouse.store.database import Database, default_path


class Warehouse(
    Querying, Loading, Forecasting, Plans, Authoring, Reporting, Seasons, Goals, Passage, Studies
):
    """One warehouse file: `path`, else $WEIRHOUSE_DB, else `weirhouse.duckdb`.

    The file is opened for each call and closed after it, so other programs can use it between
    calls. `plugins` is a folder of further forecast methods.
    """

    def __init__(self, path: str | Path | None = None, plugins: str | Path | None = None) -> None:
        self.database = Database(Path(path) if path else default_path())
        self.plugins = Path(plugins) if plugins else None

    @property
    def path(self) -> Path:
        return self.database.path

    def __repr__(self) -> str:
        return f"Warehouse({str(self.path)!r})"

    def __enter__(self) -> Warehouse:
        return self

    def __exit__(self, *exception: object) -> None:
        """Nothing is held between calls, so there is nothing to release."""
