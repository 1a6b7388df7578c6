"""A site's counts of one species in all its seasons: their gaps, and which seasons are whole."""

from __future__ import annotations

from datetime import date, timedelta
from functools import cached_property

import numpy as np
import pandas as pd

from weirhouse.season.passage.methods import Gap, line
from weirhouse.season.passage.usual import DAYS, Run, Usual
from weirhouse.stats import Flags, Floats

FEW = 10
"""Beside a count of no more fish than this, a day of none is no surprise."""
FEWEST_FISH = 50
"""A smaller season says too little of the usual timing."""
WHOLE, PASSABLE, ENOUGH = 0.25, 0.7, 5
"""Seasons with a flaw up to WHOLE give the usual run. Short of ENOUGH, so do the best PASSABLE."""


class SiteSeason:
    """`figures` has all that was loaded by day, and `counts` what an estimate may rest on.

    `rows` are those of sql/passage/site_days.sql.
    """

    def __init__(self, rows: np.recarray) -> None:
        self.year, self.length = int(rows["year"][0]), int(rows["length"][0])
        self.start: date = pd.Timestamp(rows["start"][0]).date()
        self.is_lumped, self.has_others, is_estimate = (
            np.bincount(rows["day"], rows[name], len(DAYS)) > 0
            for name in ("is_lumped", "has_others", "is_estimate")
        )
        self.figures: Floats = np.full(len(DAYS), np.nan)
        self.figures[rows["day"]] = rows["fish"].clip(min=0)
        self.omitted = self._omitted_zeros()
        self.figures[self.omitted] = 0
        if is_estimate.sum() > 0.9 * (self.figures > 0).sum():  # It is how this site counts.
            is_estimate[:] = False
        self.counts: Floats = np.where(is_estimate | self.is_lumped, np.nan, self.figures)

    def date(self, day: int) -> date:
        return self.start + timedelta(int(day))

    @property
    def gaps(self) -> list[Gap]:
        """The days with neither a figure nor a lump. A lump at an end stands for all that end."""
        gaps = _stretches((np.isnan(self.figures) & ~self.is_lumped)[: self.length])
        beside = {"start": lambda gap: gap.last + 1, "end": lambda gap: gap.first - 1}
        return [g for g in gaps if g.kind == "inner" or not self.is_lumped[beside[g.kind](g)]]

    @cached_property
    def joined(self) -> Floats:
        """The figures with a line across each inner gap or lump, and zeros beyond them."""
        figures = np.where(self.is_lumped, np.nan, self.figures)
        joined = np.nan_to_num(figures)
        for gap in _stretches(np.isnan(figures)):
            if gap.kind == "inner":
                joined[gap.days] = line(figures, gap)
        return joined

    @cached_property
    def edges(self) -> dict[str, float]:
        """The part of the fish in the first three days with figures, and in the last three."""
        fish = self.figures[~np.isnan(self.figures)]
        total = max(fish.sum(), 1)
        return {"start": fish[:3].sum() / total, "end": fish[-3:].sum() / total}

    @cached_property
    def flaw(self) -> float:
        """Roughly the part of the run that has no daily figure."""
        seen = np.nansum(self.figures[~self.is_lumped])
        if seen < FEWEST_FISH:
            return np.inf
        return float(1 - seen / self.joined.sum() + 4 * max(self.edges.values()))

    @cached_property
    def run(self) -> Run:
        return Run.of(self.joined)

    def _omitted_zeros(self) -> Flags:
        """Many files list only the species that were seen. Where a season has no zero, a day with
        a count of another species is one of none, unless many fish passed on both sides of it.
        """
        omitted = np.zeros(len(DAYS), bool)
        if not (self.figures == 0).any():
            for gap in _stretches(np.isnan(self.figures)):
                beside = self.figures[max(gap.first - 1, 0) : gap.last + 2]
                omitted[gap.days] = (beside <= FEW).any()
        return omitted & self.has_others & ~self.is_lumped


class Record:
    def __init__(self, rows: pd.DataFrame) -> None:
        days = rows.drop(columns=["site", "species"]).to_records()
        self.seasons = [SiteSeason(days[days["year"] == year]) for year in np.unique(days["year"])]
        self._usual: dict[int, Usual | None] = {}

    @cached_property
    def last_date(self) -> date:
        last = self.seasons[-1]
        return last.date(DAYS[~np.isnan(last.figures) | last.is_lumped][-1])

    @cached_property
    def is_ever_counted(self) -> Flags:
        """The days from the earliest that any season has a figure or a lump for, to the latest."""
        days = np.flatnonzero(np.any([~np.isnan(s.figures) | s.is_lumped for s in self.seasons], 0))
        return (days[0] <= DAYS) & (days[-1] >= DAYS)

    def whole(self, without: SiteSeason | None = None) -> list[SiteSeason]:
        ranked = sorted((s for s in self.seasons if s is not without), key=lambda s: s.flaw)
        return [s for n, s in enumerate(ranked) if s.flaw <= (PASSABLE if n < ENOUGH else WHOLE)]

    def usual(self, season: SiteSeason) -> Usual | None:
        """From the other seasons, earlier and later."""
        if season.year not in self._usual:
            runs = [other.run for other in self.whole(season)]
            self._usual[season.year] = Usual(runs) if runs else None
        return self._usual[season.year]


def _stretches(is_missing: Flags) -> list[Gap]:
    edges = np.flatnonzero(np.diff(np.r_[False, is_missing, False])).reshape(-1, 2).tolist()
    return [
        Gap(
            "start" if first == 0 else "end" if stop == len(is_missing) else "inner",
            first,
            stop - 1,
        )
        for first, stop in edges
    ]
