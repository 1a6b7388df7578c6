"""Runs `auto` for a forecast or a hindcast: each stock, and then the groups that they sum to."""

from __future__ import annotations

import numpy as np

from weirhouse.calls import advance
from weirhouse.errors import WeirhouseError
from weirhouse.forecast.auto.draws import Draws, stock_draws
from weirhouse.forecast.auto.ensemble import Forecasts
from weirhouse.forecast.auto.forecaster import Forecaster
from weirhouse.forecast.auto.notes import Note, add_notes
from weirhouse.forecast.auto.rows import Rows
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.record import Record
from weirhouse.store import Connection
from weirhouse.store.tree import Stock, Tree


class AutoRun:
    """Reads the warehouse when it is made; `compute` then fills the record with the file closed."""

    def __init__(
        self, connection: Connection, registry: Registry, record: Record, tree: Tree
    ) -> None:
        if record.kind == "cross_validation" or record.plan.posterior:
            raise WeirhouseError(
                "auto learns from earlier years, so it cannot leave one out for cross-validation "
                "or a [posterior]. Test it with `weirhouse hindcast`, or name a --method or --plan."
            )
        self.record, self.tree = record, tree
        self.auto = auto = Forecaster(connection, registry, record.plan, tree, record.years)
        self.host, self.spread = auto.host, auto.configuration.spread
        self.rows = Rows(record, auto.years, auto.labels, self.host.probabilities, self.spread)
        self.stocks_done = 0

    def compute(self) -> None:
        self.auto.add_methods(self.record)
        for top in self.tree.tops:
            self._stocks_below(top)
        self.rows.write()

    def _stocks_below(self, stock: Stock) -> tuple[dict[Stock, Forecasts], Draws]:
        """Add the rows of a stock, or of a group and all within it.

        Returns its stocks' answers, and the sum of their draws.
        """
        if not stock.is_group:
            return self._stock(stock)
        stocks: dict[Stock, Forecasts] = {}
        draws: Draws = {}
        for child in self.tree.children(stock):
            below, parts = self._stocks_below(child)
            stocks.update(below)
            for age, part in parts.items():
                draws[age] = draws.get(age, 0.0) + part
        forecasts, years = self.auto.ensemble.group(list(stocks.values())), self.auto.years
        self.rows.add(stock, forecasts, draws)
        for index in np.flatnonzero(
            (years >= self.record.years[0]) & np.isnan(forecasts[None].points[0])
        ):
            lacking = (s.name for s, own in stocks.items() if np.isnan(own[None].points[0, index]))
            message = f"there is no total, because there is no forecast of {', '.join(lacking)}"
            add_notes(self.record, stock, years, [Note(years == years[index], "missing", message)])
        return stocks, draws

    def _stock(self, stock: Stock) -> tuple[dict[Stock, Forecasts], Draws]:
        worked = self.auto.work_out(stock)
        draws = stock_draws(stock, worked.made, self.rows.places, self.spread)
        self.rows.add(stock, worked.forecasts, draws)
        self.auto.add_notes(self.record, stock, worked)
        self.stocks_done += 1
        advance("Forecasting", self.stocks_done, len(self.host.histories))
        kept = {age: s if age is None else s.answer_only() for age, s in worked.forecasts.items()}
        return {stock: kept}, draws
