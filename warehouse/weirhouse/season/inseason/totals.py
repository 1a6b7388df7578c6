"""The running totals of this season and of past ones."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from weirhouse.season.scope import Season

TELLING = 0.02
"""Before this part of a run has come, or with less still to come, its timing cannot be told."""


class Totals:
    """`rows` are those of `sql/season/running_totals.sql`. A past season must have had fish."""

    def __init__(self, rows: pd.DataFrame, year: int) -> None:
        self.year = year
        runs = rows.groupby("year")["counted"].last()
        self.runs: pd.Series = runs[(runs.index < year) & (runs > 0)]
        self._counted = rows.pivot(index="year", columns="day", values="counted").ffill(axis=1)
        self._in_lumps = rows[~rows["is_known"]]
        self.days = self._counted.columns
        self.latest_day = int(max(rows["day"][rows["year"] == year], default=0))

    @classmethod
    def read(cls, season: Season, site: str | None = None, kind: str | None = None) -> Totals:
        return cls(season.read("running_totals", site=site, kind=kind), season.year)

    def by(self, days: Sequence[int]) -> pd.DataFrame:
        """A column for each day, and a row for each past season and last for this one."""
        counted = self._counted.reindex([*self.runs.index, self.year])
        return counted.reindex(columns=days, method="ffill").fillna(0.0)

    def past_by(self, days: Sequence[int]) -> pd.DataFrame:
        """The past seasons alone. A total is NaN on a day within a lump."""
        past = self.by(days).iloc[:-1]
        for year, lumped in self._in_lumps.groupby("year")["day"]:
            past.loc[past.index == year, past.columns.isin(lumped)] = math.nan
        return past

    def usual_shares(self, days: Sequence[int]) -> pd.Series:
        """The mean part of past runs that had been counted by each day; NaN if there are none."""
        return self.past_by(days).div(self.runs, axis=0).clip(0, 1).mean()

    def days_late(self, share: float) -> float:
        """How long before the latest count the median past season had reached this share."""
        if self.runs.empty or not TELLING <= share <= 1 - TELLING:
            return math.nan
        days = range(self.days.min() - 1, self.days.max() + 1)
        shares = self.by(days).iloc[:-1].div(self.runs, axis=0).cummax(axis=1)
        reached = [np.interp(share, one, days) for one in shares.to_numpy()]
        return round(self.latest_day - float(np.median(reached)), 1)
