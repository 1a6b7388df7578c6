"""The loading methods of `Warehouse`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.store import Database

if TYPE_CHECKING:
    import pandas as pd


class Loading:
    database: Database

    def load(
        self, what: str | Path, source: str | Path | pd.DataFrame | None = None, **options: Any
    ) -> pd.DataFrame:
        """`load(folder)`, or `load(kind, file_or_frame)`, in one transaction.

        The options are those of `weirhouse load`. Returns a row for each file, with the number
        of rows added, changed and unchanged.
        """
        from weirhouse.load.loader import load
        from weirhouse.load.options import Options

        return load(self.database, what, source, Options(**options))
