"""The missed passage and age, sex and length methods of `Warehouse`."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import TYPE_CHECKING

from weirhouse.api.results import call
from weirhouse.calls import OnProgress
from weirhouse.store import Database
from weirhouse.wording import require_year, year_span

if TYPE_CHECKING:
    import pandas as pd


class Passage:
    database: Database

    @call
    def fill(
        self,
        fishery: str,
        year: int | str,
        *,
        site: str | None = None,
        species: str | None = None,
        ends: bool = False,
        method: str | None = None,
        dry_run: bool = False,
        progress: OnProgress | None = None,
    ) -> pd.DataFrame:
        """Estimate the days with no count at escapement sites, in place of any earlier estimates.

        `year` may be a range, such as "2005-2024". `ends` also estimates a late start and an early
        end. `method` is "blend", "line", "timing" or "curve"; the default is the blend, or the line
        at a site with no other season. Returns those seasons' rows of `filled_gap`.
        """
        from weirhouse.season.passage.fill import Request, fill

        request = Request(fishery, year_span(str(year)), site, species, ends, method, dry_run)
        return fill(self.database, request)

    @call
    def asl(
        self,
        site: str,
        species: str | None,
        year: int,
        *,
        fishery: str | None = None,
        period_ends: Sequence[datetime.date | str] | str | None = None,
        by: str = "age",
        cv: float = 0.0,
    ) -> pd.DataFrame:
        """A site's season by age, with mean lengths and standard errors. Nothing is stored.

        Samples are weighted by the passage of periods, whose last dates are `period_ends`. `by` is
        "age", "sex" to split the ages by sex, or "period" for the periods themselves. `cv` is the
        counting error of each period's passage, such as 0.1. An error that is not known is NaN.
        """
        from weirhouse.season.asl import Request, asl

        request = Request(site, species, require_year(year), fishery, period_ends, by, cv)
        with self.database.read() as connection:
            return asl(connection, request)
