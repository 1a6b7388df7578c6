"""The reporting methods of `Warehouse`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from weirhouse.store import Database


class Reporting:
    database: Database

    def report(
        self,
        fishery: str,
        year: int,
        out: str | Path | Sequence[str | Path],
        *,
        species: str | None = None,
        plan: str | None = None,
        run: int | None = None,
        templates: str | Path | None = None,
    ) -> list[Path]:
        """Write the leaflet of a stored forecast to one or more .html, .pdf or .docx files."""
        from weirhouse.report.document import write_documents
        from weirhouse.report.leaflet import choose_run, find_runs, leaflet_context

        outputs = [Path(out)] if isinstance(out, str | Path) else [Path(path) for path in out]
        with self.database.read() as connection:
            runs = find_runs(connection, fishery, year, species)
            context = leaflet_context(connection, choose_run(runs, fishery, year, plan, run))
        write_documents("leaflet.md.j2", context, outputs, Path(templates) if templates else None)
        return outputs
