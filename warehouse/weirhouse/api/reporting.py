"""The reporting methods of `Warehouse`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.api.results import call
from weirhouse.calls import OnProgress, note, stored
from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import copy_without_loss
from weirhouse.resources import shipped
from weirhouse.store import Database
from weirhouse.store.database import blank
from weirhouse.store.named import named_query

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.plan.plan import Plan

NOT_FOR_REPORTS = ("new", "plans", "layouts", "web")


class Reporting:
    database: Database

    @call
    def report(
        self,
        fishery: str | None = None,
        year: int | None = None,
        out: str | Path | Sequence[str | Path] = (),
        *,
        style: str | None = None,
        stock: str | None = None,
        species: str | None = None,
        plan: str | Path | Plan | None = None,
        run: int | None = None,
        issue: int | None = None,
        words: Mapping[str, Any] | None = None,
        templates: str | Path | None = None,
        season: bool = False,
        progress: OnProgress | None = None,
    ) -> list[Path]:
        """Write a report to one or more .html, .pdf or .docx files.

        `style` is "leaflet", "advisory", "season" or "goal". Left out, it is the leaflet, or the
        season report of a year that was reconstructed and not forecast. Unless `plan`, `run` or
        `issue` chooses, the forecast is the issued one, else the newest. The words are those of
        the plan's `[report]` table, with any keys in `words` replaced.
        """
        from weirhouse.report.document import write_documents
        from weirhouse.report.subject import Subject

        if season and style not in (None, "season"):
            raise WeirhouseError(f"--season and --style {style} ask for different reports.")
        subject = Subject(fishery, year, stock, species, plan, run, issue, words)
        with self.database.read() as connection:
            style, context = subject.gather(connection, "season" if season else style)
        return write_documents(f"{style}.md.j2", context, out, templates)

    @call
    def season_report(
        self,
        fishery: str,
        year: int,
        out: str | Path | Sequence[str | Path],
        *,
        species: str | None = None,
        plan: str | Path | Plan | None = None,
        templates: str | Path | None = None,
        progress: OnProgress | None = None,
    ) -> list[Path]:
        """Write the report of a season's newest reconstruction to .html, .pdf or .docx files."""
        return self.report(
            fishery, year, out, style="season", species=species, plan=plan, templates=templates
        )

    @call
    def report_words(
        self,
        fishery: str | None = None,
        year: int | None = None,
        *,
        species: str | None = None,
        plan: str | Path | Plan | None = None,
        run: int | None = None,
    ) -> dict[str, Any]:
        """The `[report]` table that `report` would print a forecast with, to edit as `words`."""
        from weirhouse.report.subject import Subject

        with self.database.read() as connection:
            subject = Subject(fishery, year, species=species, plan=plan, run=run)
            return subject.report_words(connection).model_dump(mode="json")

    @call
    def issue(
        self,
        fishery: str | None = None,
        year: int | None = None,
        *,
        species: str | None = None,
        plan: str | Path | Plan | None = None,
        run: int | None = None,
        issuer: str | None = None,
        words: Mapping[str, Any] | None = None,
    ) -> int:
        """Mark a forecast, the newest unless `plan` or `run` chooses, as issued. Returns its run.

        Its leaflet and advisory keep their numbers from then on, and next year's review it.
        Issuing it again in other words keeps the earlier ones on record.
        """
        from weirhouse.report.issuing import record_issue
        from weirhouse.report.subject import Subject

        with self.database.read() as connection:
            subject = Subject(fishery, year, species=species, plan=plan, run=run, words=words)
            context = subject.to_issue(connection)
        with self.database.write() as connection:
            issue_id, issuer = record_issue(connection, context, issuer)
        stored(issue_id=issue_id, run_id=context["run_id"])
        note(
            f"Run {context['run_id']} stands as the {context['year']} forecast issued by {issuer}. "
            f"It is issue {issue_id}."
        )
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

    @staticmethod
    @call
    def variables(style: str = "leaflet") -> pd.DataFrame:
        """The variables that a style's templates can use, with their columns."""
        import pandas as pd

        from weirhouse.report.styles import styles
        from weirhouse.report.variables import variables

        style = choose("style", style, styles())
        with blank() as database, database.read() as connection:
            rows = variables(connection, style)
        return pd.DataFrame(rows, columns=["variable", "columns", "description"])
