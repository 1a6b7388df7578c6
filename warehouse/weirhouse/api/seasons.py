"""The season methods of `Warehouse`."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from weirhouse.api.results import call
from weirhouse.calls import OnProgress
from weirhouse.store import Connection, Database
from weirhouse.wording import require_year, year_span

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.forecast.hosting.registry import Registry
    from weirhouse.plan.plan import Plan


class Seasons:
    """Where `plan` is left out, the loaded plan with a `[season]` table for that fishery and year
    is used, else for `reconstruct` the season's last plan. With none, the run is one stock.
    """

    database: Database

    if TYPE_CHECKING:

        @property
        def registry(self) -> Registry: ...

    @call
    def reconstruct(
        self,
        fishery: str,
        year: int | str,
        *,
        species: str | None = None,
        plan: str | Path | Plan | None = None,
        cap: bool = False,
        replace: bool = False,
        dry_run: bool = False,
        progress: OnProgress | None = None,
    ) -> pd.DataFrame:
        """Split a season's run by stock and age, and write its returns and spawners.

        `year` may be a range, such as "2005-2024". `cap` raises negative remainders to zero, and
        `replace` overwrites loaded figures. Returns a row for each stock and age, and one with a
        null age for each stock's total.
        """
        from weirhouse.season.reconstruction.reconstruct import Request, reconstruct

        request = Request(fishery, year_span(str(year)), species, plan, cap, replace, dry_run)
        return reconstruct(self.database, request)

    @call
    def inseason(
        self,
        fishery: str,
        date: datetime.date | str,
        *,
        species: str | None = None,
        plan: str | Path | Plan | None = None,
        shift: int = 0,
        preseason: float | None = None,
        level: float = 0.8,
        keep: bool = False,
        out: str | Path | Sequence[str | Path] = (),
        templates: str | Path | None = None,
    ) -> pd.DataFrame:
        """Escapement against the day's goals, and the updated run, from counts up to `date`.

        `shift` moves the goals by days: negative for an early run. `preseason` takes the place of
        the stored forecast. `keep` stores the update for the season report, and `out` writes it as
        a page of .html, .pdf or .docx. Returns a row for each stock, and last the whole run's.
        """
        from weirhouse.season.inseason.inseason import Request, inseason, keep_updates
        from weirhouse.season.inseason.today import require_one, todays

        with self.database.read() as connection:
            request = Request(preseason, level, partial(self._auto, connection))
            days = todays(connection, fishery, date, species, shift, plan)
            if plan is not None or preseason or out:
                require_one(days)
            rows = inseason(days, request)
            if out:
                from weirhouse.report.document import write_documents
                from weirhouse.report.update import update_context

                context = update_context(days[0], rows, level)
        if out:
            write_documents("update.md.j2", context, out, templates)
        if keep:
            with self.database.write() as connection:
                keep_updates(connection, rows, level)
        return rows

    @call
    def running_totals(
        self,
        fishery: str,
        date: datetime.date | str,
        *,
        species: str | None = None,
        site: str | None = None,
        shift: int = 0,
    ) -> pd.DataFrame:
        """The cumulative count up to `date`, with the band of past seasons and the goal.

        Returns a row for each day of the usual season and each `measure`: the escapement, of one
        `site` or of all, and the whole run where there is a catch.
        """
        from weirhouse.season.inseason.progress import progress
        from weirhouse.season.inseason.today import require_one, todays

        with self.database.read() as connection:
            return progress(require_one(todays(connection, fishery, date, species, shift)), site)

    def _auto(self, connection: Connection, species: str, runs: pd.Series, year: int) -> pd.Series:
        from weirhouse.forecast.from_totals import forecast_totals

        return forecast_totals(connection, self.registry, species, runs, year)

    @call
    def entry_curves(
        self,
        fishery: str,
        *,
        species: str | None = None,
        source: str | None = None,
        age: str | None = None,
        fit: str = "binomial",
    ) -> pd.DataFrame:
        """Fit a time-of-entry curve to each year's stock shares, and average the years.

        `fit` is "binomial" or "linearised". The average has a null year. Nothing is stored.
        """
        from weirhouse.season.splits.explore import entry_curves

        with self.database.read() as connection:
            return entry_curves(connection, fishery, species, source, age, fit)

    @call
    def scale_patterns(
        self,
        fishery: str,
        *,
        species: str | None = None,
        years: Sequence[int] | str | None = None,
        age: str | None = None,
        features: Sequence[str] = (),
        show: str = "matrix",
    ) -> pd.DataFrame:
        """Learn to tell stocks apart from the standards of `years`, or of all years.

        `show` is "matrix" for the held-out classification matrix, "steps" for the selection of
        features, or "shares" for the last year's mixed samples. Nothing is stored.
        """
        from weirhouse.season.splits.explore import scale_patterns

        if years is not None and not isinstance(years, str):
            years = [require_year(year) for year in years]
        with self.database.read() as connection:
            return scale_patterns(connection, fishery, species, years, age, features, show)
