"""The run's size, updated from the count to date, the preseason forecast and past seasons."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from weirhouse.season.inseason.totals import Totals
from weirhouse.stats.run_update import FEWEST_SEASONS, PACE_DAYS, update_run


@dataclass(frozen=True)
class Update:
    preseason: float = math.nan
    share_to_date: float = math.nan
    point: float = math.nan
    lower: float = math.nan
    median: float = math.nan
    upper: float = math.nan
    goal_chance: float = math.nan
    days_late: float = math.nan


def updated(
    totals: Totals,
    forecasts: pd.Series,
    level: float,
    needed: float = math.nan,
    usual_share: float = math.nan,
) -> Update:
    """`forecasts` are by year, and `needed` is the run that would reach the goal.

    With too few seasons to fit, the part of the forecast that is usually still to come is added to
    the count, and there is no interval. With none, `usual_share` stands in for them.
    """
    day = totals.latest_day
    share = totals.usual_shares([day])[day]
    share = usual_share if math.isnan(share) else share
    years = [*totals.past_by([day]).dropna().index, totals.year]
    counts, forecasts = totals.by([day])[day][years], forecasts.reindex(years)
    count, forecast = counts.iloc[-1], forecasts.iloc[-1]
    if math.isnan(forecast) or forecasts.count() <= FEWEST_SEASONS:
        point = max(0.0, count) + forecast * (1 - share)
        return Update(forecast, share, point, goal_chance=1.0 if count >= needed else math.nan)

    before = totals.by([day - days for days in PACE_DAYS]).loc[years]
    paces = before.rsub(counts, axis=0)
    given = (forecasts, counts, paces, totals.runs[years[:-1]])
    run = update_run(*(each.to_numpy(float) for each in given))
    lower, median, upper = run.quantiles(np.array([1 - level, 1, 1 + level]) / 2)
    chance = math.nan if math.isnan(needed) else run.chance_of(needed)
    late = totals.days_late(count / median)
    return Update(forecast, share, median, lower, median, upper, chance, late)
