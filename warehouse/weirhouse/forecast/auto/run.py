"""Runs `auto` for a forecast or a hindcast: calls and combines the members, and adds notes."""

from __future__ import annotations

import numpy as np

from weirhouse.calls import advance
from weirhouse.errors import WeirhouseError
from weirhouse.forecast.auto.configuration import shipped_configuration
from weirhouse.forecast.auto.ensemble import Ensemble, Forecasts, Offer
from weirhouse.forecast.auto.members import Member, gather_members
from weirhouse.forecast.auto.rows import Rows
from weirhouse.forecast.auto.schedule import Schedule, Stretch
from weirhouse.forecast.auto.weighting import GUEST_YEARS
from weirhouse.forecast.hosting.history import RECENT_YEARS
from weirhouse.forecast.hosting.host import NO_BROODS, Host, applies
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.hosting.regression import FEW_YEARS
from weirhouse.forecast.record import Record, place
from weirhouse.species import cycle
from weirhouse.stats import Flags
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
        self.configuration = shipped_configuration()
        self.members = gather_members(self.configuration, registry, record.plan)
        uses = [member.use for member in self.members]
        self.host = Host(connection, record.plan, Tree(tree.leaves), uses, record.years)
        self.ensemble = Ensemble(self.members, self.configuration)
        firsts = [history.first_year for history in self.host.histories.values()]
        self.years = np.arange(min([record.years[0], *filter(None, firsts)]), record.years[-1] + 1)
        self.is_asked_for = self.years >= record.years[0]
        self.stocks_done = 0

    def compute(self) -> None:
        self._add_methods()
        rows = Rows(self.record, self.years, [member.use.label for member in self.members])
        for top in self.tree.tops:
            self._stocks_below(top, rows)
        rows.write(self.host.probabilities, self.configuration.spread)

    def _stocks_below(self, stock: Stock, rows: Rows) -> dict[Stock, Forecasts]:
        """Add the rows of a stock, or of a group and all within it. Returns its stocks' answers."""
        if not stock.is_group:
            forecasts = self._stock(stock)
            rows.add(stock, forecasts)
            self.stocks_done += 1
            advance("Forecasting", self.stocks_done, len(self.host.histories))
            return {stock: {a: s if a is None else s.answer_only() for a, s in forecasts.items()}}
        stocks = {}
        for child in self.tree.children(stock):
            stocks.update(self._stocks_below(child, rows))
        forecasts = self.ensemble.group(list(stocks.values()))
        rows.add(stock, forecasts)
        for index in np.flatnonzero(self.is_asked_for & np.isnan(forecasts[None].points[0])):
            lacking = (s.name for s, own in stocks.items() if np.isnan(own[None].points[0, index]))
            message = f"there is no total, because there is no forecast of {', '.join(lacking)}"
            self._note(stock, self.years == self.years[index], "missing", message)
        return stocks

    def _stock(self, stock: Stock) -> Forecasts:
        history = self.host.histories[stock]
        schedule = Schedule.of(history, self.years)
        offers = [self._offer(stock, schedule, stretch) for stretch in schedule.stretches]
        runs = np.where(self._is_excluded(stock, None), np.nan, schedule.runs)
        forecasts = self.ensemble.stock(schedule, offers, runs, stock.species)
        self._add_cautions(stock, schedule, forecasts)
        if self.record.kind == "forecast":
            self._explain_absences(stock, forecasts)
        history.release()
        return forecasts

    def _offer(self, stock: Stock, schedule: Schedule, stretch: Stretch) -> Offer:
        age, last = stretch.age, stretch.last_year
        points = np.empty((len(self.members), len(self.years)))
        admitted = np.ones(len(self.members), dtype=bool)
        for row, member in enumerate(self.members):
            use = member.use
            subject = age if use.method.by_age else None
            made = self.host.hindcast(use, stock, subject, last, is_trusted=not member.is_guest)
            points[row] = schedule.laid_out(made.points, last)
            for year, reason in made.failures.items():
                self._note(
                    stock, stretch.years & (self.years == year), "failed", reason, member, age
                )
            for exclusion in self.host.exclusions(use, stock, age):
                if exclusion.drops_methods:
                    admitted[row] = False
                    self._note(stock, stretch.years, "excluded", exclusion.reason, member, age)
        everyone = (e for e in self.record.plan.exclude if applies(e, stock, age))
        if stretch.past.total_age(age) is None and any(e.brood_years for e in everyone):
            self._note(stock, stretch.years, "warning", NO_BROODS, age=age)
        actual = schedule.laid_out(stretch.past.returns(age), last - 1)
        actual[self._is_excluded(stock, age)] = np.nan
        return Offer(stretch, points, actual, admitted)

    def _is_excluded(self, stock: Stock, age: str | None) -> Flags:
        """The years that the plan keeps from every method. Their errors do not count either."""
        history = self.host.histories[stock]
        years: list[int] = []
        for exclusion in self.record.plan.exclude:
            if not exclusion.methods and applies(exclusion, stock, age):
                total_age = history.before(int(history.years[0])).total_age(age)
                years += exclusion.return_years
                years += [brood + total_age for brood in exclusion.brood_years if total_age]
        return np.isin(self.years, years)

    def _add_cautions(self, stock: Stock, schedule: Schedule, forecasts: Forecasts) -> None:
        has_answer, counts = ~np.isnan(forecasts[None].points[0]), schedule.years_on_record
        line = " of this line" if cycle(stock.species) else ""
        nothing = f"there are no returns{line} in the {RECENT_YEARS} years before"
        self._note(stock, ~has_answer & (counts == 0), "missing", nothing)
        self._note(stock, ~has_answer & (counts > 0), "missing", "no method could be used")
        stale = f"the latest run{line} is missing or incomplete, so the forecast is less sure"
        ended = self.host.histories[stock].ended(self.record.years[0])
        if ended and len(self.record.years) == 1:
            stale = f"{stale}: {ended}"
        self._note(stock, has_answer & schedule.lacks_last_run, "warning", stale)
        for count in set(counts[has_answer & self.is_asked_for & (counts < FEW_YEARS)].tolist()):
            few = (
                f"there {'is only 1 year' if count == 1 else f'are only {count} years'} of returns"
                f"{line}, so the forecast and its interval lean on what is usual in other stocks"
            )
            self._note(stock, has_answer & (counts == count), "warning", few)

    def _explain_absences(self, stock: Stock, forecasts: Forecasts) -> None:
        """Why a member has no part in any age, as it says for the largest."""
        now, total = self.is_asked_for, forecasts[None]
        if np.isnan(total.points[0, -1]):
            return
        sizes = {a: s.points[0, -1] for a, s in forecasts.items() if a and s.points[0, -1] >= 0}
        largest = max(sizes, key=lambda age: sizes[age], default=None)
        for row, member in enumerate(self.members, start=1):
            if total.weights[row, -1] == 0:
                message = f"it has no weight until it has {GUEST_YEARS} past errors"
                self._note(stock, now, "declined", message, member)
            elif np.isnan(total.points[row, -1]):
                age = largest if member.use.method.by_age else None
                known = self.host.known(member.use, stock, age, self.record.years[-1])
                if (outcome := self.host.call(member.use, known)).severity == "declined":
                    self._note(stock, now, "declined", outcome.reason, member)

    def _note(
        self,
        stock: Stock,
        years: Flags,
        severity: str,
        message: str,
        member: Member | None = None,
        age: str | None = None,
    ) -> None:
        for year in self.years[years & self.is_asked_for].tolist():
            where = place(stock, year, member.use.label if member else "auto", age)
            self.record.add("forecast_note", **where, severity=severity, message=message)

    def _add_methods(self) -> None:
        for member in self.members:
            self.record.add_method(member.use)
        self.record.add(
            "forecast_method",
            method="auto",
            name="auto",
            version=self.configuration.version,
            family="auto",
            settings=self.configuration.model_dump_json(
                exclude={"member": {"__all__": {"settings"}}}
            ),
            title="Weighted forecast",
            description="The methods' forecasts, weighted by their errors in earlier years.",
            equation="",
            reference="",
        )
