"""The escapement that is wanted by a day of the season."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from weirhouse.season.inseason.update import mean_share, seasons_to_day
from weirhouse.season.scope import Season


@dataclass(frozen=True)
class Goal:
    lower: float = math.nan
    upper: float = math.nan


class Goals:
    """A loaded schedule comes first. Else the season's goal is spread by the usual timing."""

    def __init__(self, season: Season, day: int, days_to_reference: float) -> None:
        self.season, self.day, self.days_to_reference = season, day, days_to_reference
        self.schedules = season.read("daily_goals")
        self.stocks = season.read("season_goals").set_index("folded")

    def of(self, names: list[str], counted_as: dict[str, str | None] | None = None) -> Goal:
        """The goal under the first of `names` that has one.

        `counted_as` picks the past counts that are this stock's own, if any are.
        """
        folded = [name.lower() for name in names]
        for name in folded:
            if len(schedule := self.schedules[self.schedules["folded"] == name]):
                return Goal(*(self._between(schedule, end) for end in ("goal_lower", "goal_upper")))
        for name in folded:
            if name in self.stocks.index and pd.notna((stock := self.stocks.loc[name]).goal_lower):
                share = math.nan
                if counted_as:
                    share = mean_share(seasons_to_day(self.season, self.day, **counted_as))
                if math.isnan(share):
                    share = self.usual_share(name, self.day + self.days_to_reference)
                if math.isnan(share):
                    self.season.note(
                        f"{stock.stock} has a goal for the season, but no timing to spread it by. "
                        "Load daily_goals or timing."
                    )
                return Goal(stock.goal_lower * share, stock.goal_upper * share)
        return Goal()

    def usual_share(self, name: str, day: float) -> float:
        """The part of a stock's run that its loaded timing puts by the end of a reference day."""
        if name.lower() not in self.stocks.index:
            return math.nan
        stock = self.stocks.loc[name.lower()]
        return float(expit(stock.slope * (day + 0.5 - self.season.placed(stock.midpoint))))

    def _between(self, schedule: pd.DataFrame, end: str) -> float:
        """A straight line between the schedule's dates. There is no goal before the first."""
        given = schedule.dropna(subset=end)
        if given.empty:
            return math.nan
        return float(np.interp(self.day, given["day"], given[end], left=math.nan))
