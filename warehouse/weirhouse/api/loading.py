"""The loading methods of `Warehouse`."""

from __future__ import annotations

from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.api.results import call, require_known
from weirhouse.calls import OnProgress
from weirhouse.store import Database

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.load.preview import Preview


class Loading:
    database: Database

    @call
    def load(
        self,
        what: str | Path,
        source: str | Path | pd.DataFrame | None = None,
        *,
        progress: OnProgress | None = None,
        **options: Any,
    ) -> pd.DataFrame:
        """`load(folder)`, `load(export)` or `load(kind, file_or_frame)`, in one transaction.

        The options are those of `weirhouse load`. Returns a row for each file, with the number
        of rows added, changed and unchanged. What was understood, and any warning, is in the
        frame's `attrs["findings"]`, and as text in `attrs["notes"]`.
        """
        from weirhouse.load.loader import load
        from weirhouse.load.options import Options

        require_known("load", options, [field.name for field in fields(Options)])
        return load(self.database, what, source, Options(**options))

    @call
    def preview(
        self,
        source: str | Path | pd.DataFrame,
        kind: str | None = None,
        *,
        progress: OnProgress | None = None,
        **options: Any,
    ) -> Preview:
        """What `load` would make of a file: its layout, rows, questions and revisions.

        Nothing is stored, and a file that `load` would refuse gives its `refusal`. With no `kind`,
        the likeliest is taken. A file that cannot be opened at all is refused.
        """
        from weirhouse.load.options import Options
        from weirhouse.load.preview import Preview

        require_known("preview", options, [field.name for field in fields(Options)])
        return Preview(self.database, source, kind, options)

    @staticmethod
    @call
    def require_size(name: str, size: int) -> None:
        """Refuse a file of this name and this many bytes if it is past the loader's limit."""
        from weirhouse.load.formats import limits

        is_workbook = Path(name).suffix.lower().startswith(".xls")
        limits.check_bytes(name, size, limits.WORKBOOK_BYTES if is_workbook else limits.FILE_BYTES)

    @call
    def layouts(self) -> pd.DataFrame:
        """The layout that each loaded file was read by, and the answers that it was given."""
        with self.database.read() as connection:
            return connection.execute(
                "select load_id, kind, file, answers, layout_toml"
                " from load_layout join load_log using (load_id) order by load_id"
            ).df()

    @staticmethod
    @call
    def kinds() -> pd.DataFrame:
        """The kinds of file that `load` takes. Columns in brackets are optional."""
        import pandas as pd

        from weirhouse.load.kind import all_kinds

        rows = [(kind.name, kind.summary, kind.layout) for kind in all_kinds().values()]
        return pd.DataFrame(sorted(rows), columns=["kind", "holds", "columns"])

    @call
    def loads(self) -> pd.DataFrame:
        """The files loaded, oldest first. Those of one command share a `batch_id`."""
        from weirhouse.store.ledger.history import list_loads

        return list_loads(self.database)

    @call
    def undo(self, dry_run: bool = False) -> pd.DataFrame:
        """Take back the last load, restoring the values it replaced. Returns its files."""
        from weirhouse.store.ledger.history import undo_last

        return undo_last(self.database, dry_run)
