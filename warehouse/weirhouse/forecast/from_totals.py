"""Auto's forecasts of a series of whole runs that is no stock's record. Nothing is stored."""

from __future__ import annotations

import numpy as np
import pandas as pd

from weirhouse.ages import OLDEST
from weirhouse.forecast.auto.forecaster import Forecaster
from weirhouse.forecast.hosting.history import History
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.plan.plan import Plan
from weirhouse.store import Connection
from weirhouse.store.tree import Stock, Tree


def forecast_totals(
    connection: Connection, registry: Registry, species: str, runs: pd.Series, year: int
) -> pd.Series:
    """A forecast of each year up to `year`, from the `runs` of the years before it."""
    years = range(int(runs.index.min()), year + 1)
    axis = np.arange(years[0] - OLDEST, year + 2)
    stock, fish = Stock("", species, "", None, False), runs.reindex(axis).to_numpy(float)
    auto = Forecaster(connection, registry, Plan(name="auto"), Tree([]), years)
    auto.host.histories[stock] = History(stock, axis, [""], fish[:, None], fish * np.nan)
    return pd.Series(auto.worked(stock).forecasts[None].points[0], auto.years).dropna()
