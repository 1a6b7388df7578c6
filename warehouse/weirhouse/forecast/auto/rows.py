"""Turns auto's arrays into rows. There may be millions, so they are never held as dictionaries."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from weirhouse.forecast.auto.configuration import Spread
from weirhouse.forecast.auto.ensemble import Forecasts
from weirhouse.forecast.auto.spread import offset, quantiles
from weirhouse.forecast.hosting.host import QUANTILE_COLUMNS
from weirhouse.forecast.record import Record
from weirhouse.stats import Floats
from weirhouse.store.tree import Stock


class Rows:
    """The forecasts of the years asked for and, before a forecast, those of its track record."""

    def __init__(self, record: Record, years: np.ndarray, labels: Sequence[str]) -> None:
        self.record, self.years, self.labels = record, years, ["auto", *labels]
        track = record.plan.hindcast_years if record.kind == "forecast" else 0
        self.is_kept = years >= record.years[0] - track
        self.subjects: list[tuple[str, str, str | None]] = []
        self.places: list[np.ndarray] = []
        self.values: list[Floats] = []

    def add(self, stock: Stock, forecasts: Forecasts) -> None:
        for age, series in forecasts.items():
            has_answer = self.is_kept & ~np.isnan(series.points[0])
            where = method, year = np.nonzero(has_answer & ~np.isnan(series.points))
            subject = np.full(len(year), len(self.subjects))
            self.subjects.append((stock.name, stock.species, age))
            self.places.append(np.array([subject, method, self.years[year]], dtype=np.int32))
            columns = series.points, series.weights, series.expected
            self.values.append(np.array([column[where] for column in columns]))

    def write(self, probabilities: Floats, spread: Spread) -> None:
        if not self.subjects:
            return
        subject, method, year = np.concatenate(self.places, axis=1)
        point, weight, expected = np.concatenate(self.values, axis=1)
        stock, species, age = (
            pd.Categorical(pd.array(names, dtype="string")).take(subject)
            for names in map(list, zip(*self.subjects, strict=True))
        )
        is_asked_for = year >= self.record.years[0]
        is_forecast = is_asked_for & (self.record.kind == "forecast")
        bounds = quantiles(point, expected, probabilities, spread)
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
                **dict(zip(QUANTILE_COLUMNS, bounds.T, strict=True)),
            },
            copy=False,
        )
        self.record.extend("forecast_row", rows)
        answers = is_asked_for & (method == 0) & age.isna()
        places = rows.loc[answers, ["stock", "species", "return_year", "method"]]
        for name, value in {
            "logistic_scale": spread.stretch * expected[answers],
            "offset_fish": offset(point[answers], spread),
        }.items():
            self.record.extend("forecast_statistic", places.assign(statistic=name, value=value))
