"""A stock's broods, and which of them an analysis may use."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.extensions.hooks import Decline
from weirhouse.plan.goals import GoalSettings, names_stock
from weirhouse.plan.plan import Plan
from weirhouse.store.tree import Stock
from weirhouse.wording import counted

FEWEST = 10
UNFINISHED = "recruits not all on record"
NO_RECRUITS = "no recruits"


@dataclass(frozen=True)
class Subject:
    """One stock, or one line of it, with its rows of `spawner_recruit`."""

    stock: Stock
    line: str
    rows: pd.DataFrame
    settings: GoalSettings
    plan: Plan

    def __str__(self) -> str:
        line = "" if self.line == "all" else f", {self.line} years"
        return f"{self.stock.name} {self.stock.species}{line}"

    def broods(self, needs_recruits: bool) -> Broods:
        """Each brood that has spawners, with the first reason there is to leave it out."""
        rows = self.rows[self.rows["spawners"].notna()]
        if self.line != "all":
            rows = rows[rows["brood_year"] % 2 == (self.line == "odd")]
        years, chosen = rows["brood_year"].to_numpy(), self.settings.broods
        reasons = [
            (~np.isin(years, chosen or years), "outside the years chosen"),
            *((np.isin(years, excluded), reason) for excluded, reason in self._exclusions()),
            (rows["counting"] == "filled", "spawners not counted"),
        ]
        if needs_recruits:
            reasons += [
                (rows["recruits"].isna(), UNFINISHED),
                (rows["counting"] == "index", "spawners known only as an aerial index"),
                (rows["spawners"] <= 0, "no spawners"),
                (rows["recruits"] <= 0, NO_RECRUITS),
            ]
        else:
            rows = rows.assign(recruits=np.nan)
        left_out = np.full(len(rows), None)
        for applies, reason in reversed(reasons):
            left_out[np.asarray(applies, bool)] = reason
        broods = Broods(rows.assign(left_out=left_out), rows[pd.isna(left_out)])
        _require_enough(broods, needs_recruits)
        return broods

    def _exclusions(self) -> list[tuple[tuple[int, ...], str]]:
        """The plan's own for goals, and those that keep broods out of every forecast."""
        general = (table for table in self.plan.exclude if not (table.methods or table.ages))
        tables: tuple[Any, ...] = (*(self.plan.goal.exclude if self.plan.goal else ()), *general)
        return [(t.brood_years, t.reason) for t in tables if names_stock(t.stocks, self.stock.name)]


@dataclass(frozen=True)
class Broods:
    seen: pd.DataFrame
    used: pd.DataFrame

    def __getitem__(self, column: str) -> np.ndarray:
        return self.used[column].to_numpy(float)

    @property
    def least(self) -> float:
        return self["spawners"][self["spawners"] > 0].min()

    @property
    def most(self) -> float:
        return self["spawners"].max()

    @property
    def contrast(self) -> float:
        return self.most / self.least

    @property
    def fingerprint(self) -> str:
        figures = np.round([self["brood_year"], self["spawners"], self["recruits"]], 3)
        return hashlib.sha256(repr(figures.tolist()).encode()).hexdigest()[:16]

    def years_left_out(self, reason: str) -> list[int]:
        return self.seen["brood_year"][self.seen["left_out"] == reason].tolist()


def _require_enough(broods: Broods, needs_recruits: bool) -> None:
    count = len(broods.used)
    if count < FEWEST and not needs_recruits:
        raise Decline(f"it has {counted(count, 'usable escapement')}, and needs ten")
    if count < FEWEST:
        lacking = len(broods.years_left_out(UNFINISHED))
        way_out = (
            ". Load returns by age, or recruits by brood year with `weirhouse load recruits`; "
            "for escapements alone, use --model percentile"
        )
        raise Decline(
            f"it has {counted(count, 'usable brood')} with spawners and all their recruits, and "
            f"needs ten{way_out if count + lacking >= FEWEST else ''}"
        )
    if broods["spawners"].min() == broods.most:
        raise Decline("its spawners are the same in every year")
