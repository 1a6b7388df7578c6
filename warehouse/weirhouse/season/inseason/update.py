"""The run's size, updated from the count to date, the preseason forecast and past seasons."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from weirhouse.season.scope import Season
from weirhouse.stats.run_update import FEWEST_SEASONS, HALF_LIFE, PACE_DAYS, update_run

RUNS_IN_MEAN = 3
"""A season with no stored forecast takes the mean of this many runs before it."""


@dataclass(frozen=True)
class Update:
    preseason: float = math.nan
    share_to_date: float = math.nan
    point: float = math.nan
    lower: float = math.nan
    median: float = math.nan
    upper: float = math.nan


def seasons_to_day(
    season: Season, day: int, site: str | None = None, kind: str | None = None
) -> pd.DataFrame:
    """A row for each past season that had fish, and last a row for this one, which has no run."""
    rows = season.read("seasons_to_day", day=day, pace=PACE_DAYS, site=site, kind=kind)
    return through(rows.set_index("year"), season.year)


def through(seasons: pd.DataFrame, year: int) -> pd.DataFrame:
    """The seasons as they could be known in `year`."""
    past = seasons[(seasons.index < year) & (seasons["run"] > 0)]
    now = seasons.reindex([year])[["counted", "pace"]].fillna(0.0).assign(is_known=False)
    return pd.concat([past, now])


def mean_share(seasons: pd.DataFrame) -> float:
    """The mean part of past runs that had been counted by the day; NaN if there are none."""
    known = seasons[seasons["is_known"]]
    return float((known["counted"] / known["run"]).mean())


def updated(
    seasons: pd.DataFrame, stored: Mapping[int, float], level: float, usual_share: float = math.nan
) -> Update:
    """`stored` has the preseason forecasts by year, and `usual_share` stands in for past seasons.

    With too few seasons to fit, the part of the forecast that is usually still to come is added to
    the count, and there is no interval.
    """
    given, earlier = pd.Series(stored, dtype=float), seasons["run"].shift()
    seasons = seasons.assign(
        forecast=given.combine_first(earlier.rolling(RUNS_IN_MEAN, min_periods=1).mean()),
        last_run=given.combine_first(earlier),
        long_term=given.combine_first(earlier.ewm(halflife=HALF_LIFE).mean()),
    )
    now, share = seasons.iloc[-1], mean_share(seasons)
    share = usual_share if math.isnan(share) else share
    past = seasons[seasons["is_known"] & seasons["forecast"].notna()]
    if len(past) < FEWEST_SEASONS:
        return Update(now.forecast, share, now.counted + now.forecast * (1 - share))
    both = seasons.loc[[*past.index, seasons.index[-1]]]
    signs = both[["counted", "pace", "last_run", "long_term"]].to_numpy(float)
    run = update_run(both["forecast"].to_numpy(float), signs, past["run"].to_numpy(float))
    bounds = run.quantiles(np.array([1 - level, 1, 1 + level]) / 2)
    return Update(now.forecast, share, run.point, *bounds)
