"""Auto's forecasts of a stock as draws from the joint distribution."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from weirhouse.forecast import joint
from weirhouse.forecast.auto.configuration import Spread
from weirhouse.forecast.auto.ensemble import StockForecasts
from weirhouse.forecast.auto.spread import quantiles
from weirhouse.stats import Floats
from weirhouse.store.tree import Stock

Draws = dict[str | None, Floats]
"""By age, with None for the total: a row for each year, of zeros where there is no forecast."""


def stock_draws(stock: Stock, made: StockForecasts, places: np.ndarray, spread: Spread) -> Draws:
    """For the years at these places. The whole run has its own margin, which the ages share out."""
    draws: Draws = {}
    forecasts = made.forecasts
    for age, series in forecasts.items():
        points = series.points[0, places]
        has = ~np.isnan(points)
        if age is None or has.any():
            scales = made.scales if age is None else spread.stretch * series.expected[0]
            margins = quantiles(points[has], scales[..., places[has]], joint.LEVELS, spread)
            padded = np.append(np.full(joint.MEMORY, np.nan), series.errors[0])
            errors = sliding_window_view(padded, joint.MEMORY)[places[has]]
            draws[age] = np.zeros((len(places), joint.DRAWS))
            draws[age][has] = joint.draw(margins, stock, age, errors)
    if ages := [age for age in draws if age is not None]:
        parts = joint.shared_out(draws[None], [draws[age] for age in ages])
        for age, part in zip(ages, parts, strict=True):
            part[np.isnan(forecasts[age].points[0, places])] = 0.0
            draws[age] = part
    return draws
