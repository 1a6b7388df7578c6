"""Turns auto's arrays into rows. There may be millions, so they are never held as dictionaries."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from weirhouse.forecast import joint
from weirhouse.forecast.auto.configuration import Spread
from weirhouse.forecast.auto.draws import Draws
from weirhouse.forecast.auto.ensemble import Forecasts
from weirhouse.forecast.auto.spread import nearest_curve, quantiles
from weirhouse.forecast.hosting.host import QUANTILE_COLUMNS
from weirhouse.forecast.record import Record
from weirhouse.stats import Floats
from weirhouse.store.tree import Stock


class Rows:
    """The forecasts of the years asked for and, before a forecast, those of its track record."""

    def __init__(
        self,
        record: Record,
        years: np.ndarray,
        labels: Sequence[str],
        probabilities: Floats,
        spread: Spread,
    ) -> None:
        self.record, self.labels = record, ["auto", *labels]
        self.probabilities, self.spread = probabilities, spread
        track = record.plan.hindcast_years if record.kind == "forecast" else 0
        self.places = np.flatnonzero(
            (years >= record.years[0] - track) & (years <= record.years[-1])
        )
        self.years = years[self.places]
        self.subjects: list[tuple[str, str, str | None]] = []
        self.keys: list[np.ndarray] = []
        self.values: list[Floats] = []

    def add(self, stock: Stock, forecasts: Forecasts, draws: Draws | None = None) -> None:
        """The members' rows and, given its draws for `places`, auto's own."""
        for age, series in forecasts.items():
            points, weights, expected = (
                rows[:, self.places] for rows in (series.points, series.weights, series.expected)
            )
            is_made = ~np.isnan(points[0]) & ~np.isnan(points)
            is_made[0] &= draws is not None
            where = method, year = np.nonzero(is_made)
            if not len(year):
                continue
            bounds = quantiles(
                points[where],
                self.spread.stretch * expected[where],
                self.probabilities,
                self.spread,
            )
            if draws is not None:
                bounds[method == 0] = joint.quantiles(draws[age][is_made[0]], self.probabilities)
                for place in np.flatnonzero(is_made[0]) if age is None else []:
                    self.record.add_draws(stock, int(self.years[place]), draws[None][place])
            subject = np.full(len(year), len(self.subjects))
            self.subjects.append((stock.name, stock.species, age))
            self.keys.append(np.array([subject, method, self.years[year]], dtype=np.int32))
            self.values.append(np.vstack([points[where], weights[where], bounds.T]))

    def write(self) -> None:
        if not self.subjects:
            return
        subject, method, year = np.concatenate(self.keys, axis=1)
        point, weight, *bounds = np.concatenate(self.values, axis=1)
        self.values.clear()
        stock, species, age = (
            pd.Categorical(pd.array(names, dtype="string")).take(subject)
            for names in map(list, zip(*self.subjects, strict=True))
        )
        is_asked_for = year >= self.record.years[0]
        is_forecast = is_asked_for & (self.record.kind == "forecast")
        rows = pd.DataFrame(
            {
                "kind": pd.Categorical.from_codes(is_forecast * 1, ["hindcast", "forecast"]),
                "stock": stock,
                "species": species,
                "return_year": year,
                "method": pd.Categorical.from_codes(method, self.labels),
                "age": age if len(age.categories) else None,
                "is_final": method == 0,
                "weight": weight,
                "point": point,
                **dict(zip(QUANTILE_COLUMNS, bounds, strict=True)),
            },
            copy=False,
        )
        self.record.extend("forecast_row", rows)
        answers = is_asked_for & (method == 0) & age.isna()
        places = rows.loc[answers, ["stock", "species", "return_year", "method"]]
        curve = nearest_curve(point[answers], *rows.loc[answers, ["p10", "p90"]].to_numpy().T)
        for name, value in zip(("logistic_scale", "offset_fish"), curve, strict=True):
            self.record.extend("forecast_statistic", places.assign(statistic=name, value=value))
