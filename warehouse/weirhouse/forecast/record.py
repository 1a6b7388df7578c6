"""Collects a run's rows, to be written in one transaction."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from importlib.metadata import version
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.forecast.cautions import add_cautions
from weirhouse.forecast.hosting.host import QUANTILE_COLUMNS, Outcome, Use
from weirhouse.forecast.hosting.method import Forecast, Relation
from weirhouse.forecast.results import Estimate, StockResult, YearResult
from weirhouse.plan.plan import Plan
from weirhouse.stats import Floats
from weirhouse.store import Connection, insert, next_id
from weirhouse.store.tree import Stock, Tree

HINDCAST_DRAWS = 100
CURVE_POINTS = 60
FIT_COLUMNS = (
    *("n", "r", "r_squared", "residual_sd", "f", "p_value"),
    *("df_regression", "df_residual", "ss_regression", "ss_residual"),
)
FIT_FIGURES = attrgetter(*FIT_COLUMNS)
PLACE = "stock", "species", "return_year", "method", "age"
LONG_TABLES = {
    "forecast_row": (*PLACE, "kind", "is_final", "weight", "point", *QUANTILE_COLUMNS),
    "forecast_statistic": (*PLACE, "statistic", "value"),
    "forecast_fit": (*PLACE, *FIT_COLUMNS),
    "forecast_coefficient": (*PLACE, "term_number", "term", "estimate", "standard_error"),
}
"""The columns of those with a row for every method, whose rows are held as tuples."""


def place(stock: Stock, year: int, method: str, age: str | None) -> dict[str, Any]:
    """The columns that every table of results starts with."""
    return {
        "stock": stock.name,
        "species": stock.species,
        "return_year": year,
        "method": method,
        "age": age,
    }


class Record:
    """The rows of one run, by table. It notes the inputs as they stand when it is made."""

    def __init__(
        self, connection: Connection, kind: str, plan: Plan, years: range, tree: Tree
    ) -> None:
        self.kind = kind
        self.plan = plan
        self.years = years
        self._rows: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self._tuples: dict[str, list[tuple[Any, ...]]] = defaultdict(list)
        self._frames: dict[str, list[pd.DataFrame]] = defaultdict(list)
        self._draws: dict[tuple[str, str, int], Floats] = {}
        self._inputs = connection.execute(
            "select * from input_digest where known_year < ? and (stock is null"
            " or concat(species, '/', stock) in (select unnest(?))) order by all",
            [years[-1], [f"{stock.species}/{stock.name}" for stock in tree.stocks]],
        ).df()
        self.extend("forecast_input", self._inputs)

    def add(self, table: str, **row: Any) -> None:
        self._rows[table].append(row)

    def extend(self, table: str, rows: pd.DataFrame) -> None:
        self._frames[table].append(rows)

    def table(self, table: str) -> pd.DataFrame:
        if rows := self._tuples.pop(table, None):
            self.extend(table, pd.DataFrame(rows, columns=LONG_TABLES[table]))
        frames = [pd.DataFrame(self._rows[table]), *self._frames[table]]
        frames = [frame for frame in frames if len(frame)]
        return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()

    def add_method(self, use: Use) -> None:
        method = use.method
        row = {
            "method": use.label,
            "name": method.name,
            "version": str(method.version),
            "family": use.family,
            "settings": method.model_dump_json(),
            "title": method.title or method.name.replace("_", " ").capitalize(),
            "description": " ".join((method.description or method.__doc__ or "").split()),
            "equation": method.equation,
            "reference": method.reference,
        }
        if row not in self._rows["forecast_method"]:
            self.add("forecast_method", **row)

    def add_estimate(
        self,
        kind: str,
        stock: Stock,
        year: int,
        age: str | None,
        estimate: Estimate,
        is_final: bool,
        weight: float | None = None,
    ) -> None:
        quantiles = [np.nan] * 7 if estimate.quantiles is None else estimate.quantiles.tolist()
        where = stock.name, stock.species, year, estimate.method, age
        figures = np.nan if weight is None else weight, float(estimate.point), *quantiles
        self._tuples["forecast_row"].append((*where, kind, is_final, *figures))

    def add_draws(self, stock: Stock, year: int, draws: Floats) -> None:
        """The distribution of a whole run, if the year is one of those asked for."""
        if year in self.years:
            every = len(draws) // HINDCAST_DRAWS
            kept = np.sort(draws)[::every].copy() if self.kind == "hindcast" else draws
            self._draws[stock.name, stock.species, year] = kept

    def add_year(self, kind: str, year: int, results: YearResult) -> None:
        """A year's estimates and, if it is one of the years asked for, their fits and notes."""
        for result in results.values():
            self._add_estimates(kind, year, result)
            if kind == self.kind:
                for note in dict.fromkeys(result.notes):
                    where = place(result.stock, year, note.method, note.age)
                    self.add("forecast_note", **where, severity=note.severity, message=note.message)
                for age, outcomes in result.outcomes.items():
                    for outcome in outcomes:
                        self._add_outcome(
                            place(result.stock, year, outcome.use.label, age), outcome
                        )

    def _add_estimates(self, kind: str, year: int, result: StockResult) -> None:
        estimates = {(age, estimate.method): estimate for age, estimate in result.others}
        for age, outcomes in result.outcomes.items():
            for outcome in outcomes:
                if outcome.forecast:
                    own = Estimate(outcome.use.label, outcome.forecast.point, outcome.quantiles)
                    estimates[age, own.method] = own
        estimates.update({(age, final.method): final for age, final in result.final.items()})
        weights = {
            (age, outcome.use.label): weight
            for age, chosen in result.chosen.items()
            for outcome, weight in chosen
        }
        for (age, method), estimate in estimates.items():
            is_final = estimate is result.final.get(age)
            weight = weights.get((age, method))
            self.add_estimate(kind, result.stock, year, age, estimate, is_final, weight)

    def _add_outcome(self, where: dict[str, Any], outcome: Outcome) -> None:
        if outcome.forecast is None:
            self.add("forecast_note", **where, severity=outcome.severity, message=outcome.reason)
        else:
            self.add_workings(where, outcome.forecast)

    def add_workings(self, where: dict[str, Any], forecast: Forecast) -> None:
        """The warnings, statistics, fit and relation behind one forecast."""
        for warning in forecast.warnings:
            self.add("forecast_note", **where, severity="warning", message=warning)
        at, tuples = tuple(where.values()), self._tuples
        for name, value in forecast.statistics.items():
            tuples["forecast_statistic"].append((*at, name, float(value)))
        if fit := forecast.fit:
            tuples["forecast_fit"].append((*at, *FIT_FIGURES(fit)))
            terms = zip(fit.terms, fit.coefficients, fit.standard_errors, strict=True)
            for number, term in enumerate(terms):
                tuples["forecast_coefficient"].append((*at, number, *term))
        if forecast.relation and self.kind == "forecast":
            try:
                self._add_relation(where, forecast.relation)
            except Exception as error:  # The curve is a plugin's code.
                message = f"its relation cannot be drawn: {type(error).__name__}: {error}"
                self.add("forecast_note", **where, severity="warning", message=message)

    def _add_relation(self, where: dict[str, Any], relation: Relation) -> None:
        seen = np.isfinite(relation.x) & np.isfinite(relation.y)
        reach = np.append(relation.x[seen], relation.at)
        along = np.append(np.linspace(reach.min(), reach.max(), CURVE_POINTS), relation.at)
        with np.errstate(all="ignore"):
            x, y = np.append(relation.x, along), np.append(relation.y, relation.curve(along))
        parts = [*np.where(relation.fitted, "fitted", "left_out"), *["curve"] * CURVE_POINTS]
        labels = {"x_label": relation.x_label, "y_label": relation.y_label}
        for part, across, up in zip([*parts, "forecast"], x, y, strict=True):
            if np.isfinite(across) and np.isfinite(up):
                self.add("forecast_relation", **where, **labels, part=str(part), x=across, y=up)

    def write(self, connection: Connection) -> int:
        """Add the run to the warehouse, with any cautions about it, and return its number."""
        tables = {
            table: self.table(table) for table in {**self._rows, **self._tuples, **self._frames}
        }
        tables["forecast_draw"] = self._draw_rows()
        digests = self._inputs.drop(columns="total").to_csv(index=False, lineterminator="\n")
        run = {
            "kind": self.kind,
            "plan": self.plan.name,
            "plan_json": self.plan.model_dump_json(),
            "first_year": self.years[0],
            "last_year": self.years[-1],
            "level": self.plan.interval.level,
            "fingerprint": hashlib.sha256(digests.encode()).hexdigest()[:16],
            "weirhouse_version": version("weirhouse"),
        }
        run_id = next_id(connection, "forecast_run", "run_id")
        for table, rows in {"forecast_run": pd.DataFrame([run]), **tables}.items():
            insert(connection, table, rows.assign(run_id=run_id))
        if self.kind == "forecast" and self.plan.hindcast_years:
            add_cautions(connection, run_id, self.years[0], self.plan.interval.level)
        return run_id

    def _draw_rows(self) -> pd.DataFrame:
        if not self._draws:
            return pd.DataFrame()
        fish = np.array(list(self._draws.values()))
        totals = pd.DataFrame(list(self._draws), columns=["stock", "species", "return_year"])
        totals = totals.astype({"stock": "category", "species": "category", "return_year": "int32"})
        total, draw = np.indices(fish.shape, dtype=np.int32).reshape(2, -1)
        return totals.take(total).reset_index(drop=True).assign(draw=draw, fish=fish.ravel())
