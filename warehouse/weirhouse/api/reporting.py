"""The reporting methods of `Warehouse`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from weirhouse.api.results import call
from weirhouse.calls import OnProgress, note, stored
from weirhouse.errors import choose
from weirhouse.files import copy_without_loss
from weirhouse.resources import shipped
from weirhouse.store import Database
from weirhouse.store.named import named_query
from weirhouse.wording import require_year

if TYPE_CHECKING:
    import pandas as pd

NOT_FOR_REPORTS = ("new", "plans")


class Reporting:
    database: Database

    @call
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
        season: bool = False,
        progress: OnProgress | None = None,
    ) -> list[Path]:
        """Write the leaflet of a stored forecast to one or more .html, .pdf or .docx files.

        Unless `plan` or `run` chooses, it is the issued run's, else the newest run's. With
        `season`, or for a year that was reconstructed and not forecast, it is the season report.
        """
        from weirhouse.report.document import write_documents
        from weirhouse.report.issuing import context_of, issued
        from weirhouse.report.leaflet import choose_run, find_runs, has_season_only

        require_year(year)
        with self.database.read() as connection:
            season = season or has_season_only(connection, fishery, year)
            if not season:
                runs = find_runs(connection, fishery, year, species)
                chosen = choose_run(runs, fishery, year, plan, run)
                context = context_of(connection, chosen if plan or run else issued(runs, chosen))
        if season:
            return self.season_report(
                fishery, year, out, species=species, plan=plan, templates=templates
            )
        return write_documents("leaflet.md.j2", context, out, templates)

    @call
    def season_report(
        self,
        fishery: str,
        year: int,
        out: str | Path | Sequence[str | Path],
        *,
        species: str | None = None,
        plan: str | None = None,
        templates: str | Path | None = None,
        progress: OnProgress | None = None,
    ) -> list[Path]:
        """Write the report of a season's newest reconstruction to .html, .pdf or .docx files."""
        from weirhouse.report.document import write_documents
        from weirhouse.report.season import season_context

        with self.database.read() as connection:
            context = season_context(connection, fishery, require_year(year), species, plan)
        return write_documents("season.md.j2", context, out, templates)

    @call
    def issue(
        self,
        fishery: str,
        year: int,
        *,
        species: str | None = None,
        plan: str | None = None,
        run: int | None = None,
        issuer: str | None = None,
    ) -> int:
        """Mark a forecast, the newest unless `plan` or `run` chooses, as issued. Returns its run.

        Its leaflet keeps its numbers from then on, and next year's leaflet reviews it.
        """
        from weirhouse.report.issuing import context_of, record_issue
        from weirhouse.report.leaflet import choose_run, find_runs

        require_year(year)
        with self.database.read() as connection:
            runs = find_runs(connection, fishery, year, species)
            context = context_of(connection, choose_run(runs, fishery, year, plan, run))
        with self.database.write() as connection:
            issue_id, issuer = record_issue(connection, context, issuer)
        stored(issue_id=issue_id, run_id=context["run_id"])
        note(f"Run {context['run_id']} stands as the {year} forecast issued by {issuer}.")
        return context["run_id"]

    @call
    def runs(self) -> pd.DataFrame:
        """Every stored forecast and hindcast, oldest first."""
        with self.database.read() as connection:
            return connection.execute(named_query("run/runs")).df()

    @call
    def compare(self, first: int, second: int) -> pd.DataFrame:
        """The inputs, settings and results that differ between two runs."""
        from weirhouse.forecast.comparison import compare_runs

        with self.database.read() as connection:
            return compare_runs(connection, first, second)

    @staticmethod
    @call
    def templates(folder: str | Path, names: Sequence[str] = ()) -> list[Path]:
        """Copy the report templates, or those named, into `folder` to be edited."""
        source = shipped("templates")
        found = (path.relative_to(source) for path in sorted(source.rglob("*.*")))
        paths = {path.as_posix(): path for path in found if path.parts[0] not in NOT_FOR_REPORTS}
        wanted = [paths[choose("template", name.replace("\\", "/"), paths)] for name in names]
        return copy_without_loss(source, wanted or list(paths.values()), Path(folder))
