"""The escapement that is wanted by each day of the season, and by its end."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from weirhouse.season.inseason.totals import Totals
from weirhouse.season.scope import Season
from weirhouse.stats import Floats


@dataclass(frozen=True)
class Goal:
    """`lower` and `upper` have an entry for each day asked about. All is NaN with no goal."""

    lower: Floats
    upper: Floats
    season: float = math.nan  # The lower end of the goal for the whole season.


class Goals:
    """A loaded schedule comes first. Else the season's goal is spread by the usual timing."""

    def __init__(self, season: Season, days_to_reference: float) -> None:
        self.season, self.days_to_reference = season, days_to_reference
        self.schedules = season.read("daily_goals")
        self.stocks = season.read("season_goals").set_index("folded")

    def of(
        self, names: list[str], days: Sequence[int], counted_as: dict[str, str] | None = None
    ) -> Goal:
        """The goal under the first of `names` that has one.

        `counted_as` picks the past counts that are this stock's own, if any are.
        """
        folded = [name.lower() for name in names]
        stocks = self.stocks.reindex(folded).dropna(subset="goal_lower")
        for name in folded:
            if len(schedule := self.schedules[self.schedules["folded"] == name]):
                lower, upper = (_between(schedule, f"goal_{e}", days) for e in ("lower", "upper"))
                return Goal(lower, upper, [*stocks["goal_lower"], schedule["goal_lower"].max()][0])
        shares = np.full(len(days), math.nan)
        if stocks.empty:
            return Goal(shares, shares)
        stock = stocks.iloc[0]
        if counted_as:
            shares = Totals.read(self.season, **counted_as).usual_shares(days).to_numpy()
        if np.isnan(shares).all():
            shares = self.usual_shares(stock.stock, np.array(days) + self.days_to_reference)
        if np.isnan(shares).all():
            self.season.note(
                f"{stock.stock} has a goal for the season, but no timing to spread it by. "
                "Load daily_goals or timing."
            )
        return Goal(stock.goal_lower * shares, stock.goal_upper * shares, stock.goal_lower)

    def usual_shares(self, name: str, days: Floats) -> Floats:
        """The part of a stock's run that its loaded timing puts by the end of reference days."""
        if name.lower() not in self.stocks.index:
            return days * math.nan
        stock = self.stocks.loc[name.lower()]
        log_odds = stock.slope * (days + 0.5 - self.season.placed(stock.midpoint))
        return (1 + np.tanh(log_odds / 2)) / 2


def _between(schedule: pd.DataFrame, end: str, days: Sequence[int]) -> Floats:
    """A straight line between the schedule's dates. There is no goal before the first."""
    given = schedule.dropna(subset=end)
    if given.empty:
        return np.full(len(days), math.nan)
    return np.interp(days, given["day"], given[end], left=math.nan)
