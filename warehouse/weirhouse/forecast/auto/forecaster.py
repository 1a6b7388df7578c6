"""Auto's forecasts of single stocks, for a run with no rules and for a rule that names it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from weirhouse.forecast.auto.configuration import shipped_configuration
from weirhouse.forecast.auto.draws import Draws, stock_draws
from weirhouse.forecast.auto.ensemble import Ensemble, Forecasts, Offer, StockForecasts
from weirhouse.forecast.auto.members import gather_members
from weirhouse.forecast.auto.notes import Note, add_notes, decline_notes, record_notes
from weirhouse.forecast.auto.rows import Rows
from weirhouse.forecast.auto.schedule import Schedule, Stretch
from weirhouse.forecast.auto.weighting import GUEST_YEARS
from weirhouse.forecast.hosting.host import NO_BROODS, Host, applies
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.record import Record
from weirhouse.plan.plan import Plan
from weirhouse.stats import Flags, Floats
from weirhouse.store import Connection
from weirhouse.store.tree import Stock, Tree


@dataclass(frozen=True)
class Answer:
    """Auto's forecast of one stock, year and age."""

    point: float
    draws: Floats  # Its part of the joint distribution.


@dataclass(frozen=True)
class Worked:
    """One stock's forecasts of every year."""

    schedule: Schedule
    made: StockForecasts
    notes: list[Note]

    @property
    def forecasts(self) -> Forecasts:
        return self.made.forecasts


class Forecaster:
    """Reads the warehouse when it is made. A stock is worked out when it is first asked about."""

    def __init__(
        self, connection: Connection, registry: Registry, plan: Plan, tree: Tree, years: range
    ) -> None:
        self.plan = plan
        self.configuration = shipped_configuration()
        self.members = gather_members(self.configuration, registry, plan)
        uses = [member.use for member in self.members]
        self.labels = [use.label for use in uses]
        self.host = Host(connection, plan, Tree(tree.leaves), uses, years)
        self.ensemble = Ensemble(self.members, self.configuration)
        firsts = [history.first_year for history in self.host.histories.values()]
        self.years = np.arange(min([years[0], *filter(None, firsts)]), years[-1] + 1)
        self.worked = lru_cache(maxsize=None)(self.work_out)
        self._draws = lru_cache(maxsize=4)(self._draws_of_year)

    def ages(self, stock: Stock, year: int) -> list[str | None]:
        """The ages that it forecasts: None for a run that is not aged, and none for no forecast."""
        stretches = self.worked(stock).schedule.stretches
        ages = [s.age for s in stretches if s.years[year - self.years[0]]]
        return [
            age
            for age in self.worked(stock).forecasts
            if age in ages and self._has(stock, year, age)
        ]

    def answer(self, stock: Stock, year: int, age: str | None) -> Answer | None:
        """The forecast of one age or, for None, of the whole run."""
        if not self._has(stock, year, age):
            return None
        series, place = self.worked(stock).forecasts[age], year - self.years[0]
        draws = self._draws(stock, year)[age][0]
        return Answer(float(series.points[0, place]), draws)

    def add_workings(self, record: Record, stock: Stock, prefix: str = "") -> None:
        """The members' rows and the notes, where a plan's rule files the answer."""
        worked = self.worked(stock)
        rows = Rows(
            record,
            self.years,
            [prefix + label for label in self.labels],
            self.host.probabilities,
            self.configuration.spread,
        )
        rows.add(stock, worked.forecasts)
        rows.write()
        self.add_notes(record, stock, worked, prefix)

    def add_notes(self, record: Record, stock: Stock, worked: Worked, prefix: str = "") -> None:
        ended = (
            self.host.histories[stock].ended(record.years[0]) if len(record.years) == 1 else None
        )
        has_answer = ~np.isnan(worked.forecasts[None].points[0])
        notes = [*worked.notes, *record_notes(worked.schedule, has_answer, stock.species, ended)]
        if record.kind == "forecast":
            notes += self._absences(stock, worked.forecasts, record.years[0])
            notes += decline_notes(self.years, has_answer, worked.made.decline, record.years[0])
        add_notes(record, stock, self.years, notes, prefix)

    def add_methods(self, record: Record, prefix: str = "") -> None:
        for member in self.members:
            record.add_method(replace(member.use, label=prefix + member.use.label))
        record.add(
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

    def work_out(self, stock: Stock) -> Worked:
        history, notes = self.host.histories[stock], list[Note]()
        schedule = Schedule.of(history, self.years)
        offers = [self._offer(stock, schedule, stretch, notes) for stretch in schedule.stretches]
        runs = np.where(self._is_excluded(stock, None), np.nan, schedule.runs)
        made = self.ensemble.stock(schedule, offers, runs, stock.species)
        history.release()
        return Worked(schedule, made, notes)

    def _has(self, stock: Stock, year: int, age: str | None) -> bool:
        series = self.worked(stock).forecasts.get(age)
        return series is not None and not np.isnan(series.points[0, year - self.years[0]])

    def _draws_of_year(self, stock: Stock, year: int) -> Draws:
        places = np.flatnonzero(self.years == year)
        return stock_draws(stock, self.worked(stock).made, places, self.configuration.spread)

    def _offer(
        self, stock: Stock, schedule: Schedule, stretch: Stretch, notes: list[Note]
    ) -> Offer:
        age, last = stretch.age, stretch.last_year
        points = np.empty((len(self.members), len(self.years)))
        admitted = np.ones(len(self.members), dtype=bool)
        for row, member in enumerate(self.members):
            use = member.use
            subject = age if use.method.by_age else None
            made = self.host.hindcast(use, stock, subject, last, is_trusted=not member.is_guest)
            points[row] = schedule.laid_out(made.points, last)
            for year, reason in made.failures.items():
                notes.append(
                    Note(stretch.years & (self.years == year), "failed", reason, use.label, age)
                )
            for exclusion in self.host.exclusions(use, stock, age):
                if exclusion.drops_methods:
                    admitted[row] = False
                    notes.append(Note(stretch.years, "excluded", exclusion.reason, use.label, age))
        everyone = (e for e in self.plan.exclude if applies(e, stock, age))
        if stretch.past.total_age(age) is None and any(e.brood_years for e in everyone):
            notes.append(Note(stretch.years, "warning", NO_BROODS, age=age))
        actual = schedule.laid_out(stretch.past.returns(age), last - 1)
        actual[self._is_excluded(stock, age)] = np.nan
        return Offer(stretch, points, actual, schedule.siblings(stretch), admitted)

    def _is_excluded(self, stock: Stock, age: str | None) -> Flags:
        """The years that the plan keeps from every method. Their errors do not count either."""
        history = self.host.histories[stock]
        years: list[int] = []
        for exclusion in self.plan.exclude:
            if not exclusion.methods and applies(exclusion, stock, age):
                total_age = history.before(int(history.years[0])).total_age(age)
                years += exclusion.return_years
                years += [brood + total_age for brood in exclusion.brood_years if total_age]
        return np.isin(self.years, years)

    def _absences(self, stock: Stock, forecasts: Forecasts, year: int) -> Iterator[Note]:
        """Why a member has no part in any age, as it says for the largest."""
        now, place, total = self.years == year, year - self.years[0], forecasts[None]
        if np.isnan(total.points[0, place]):
            return
        sizes = {
            a: s.points[0, place] for a, s in forecasts.items() if a and s.points[0, place] >= 0
        }
        largest = max(sizes, key=lambda age: sizes[age], default=None)
        for row, use in enumerate(self.host.uses, start=1):
            if total.weights[row, place] == 0:
                message = f"it has no weight until it has {GUEST_YEARS} past errors"
                yield Note(now, "declined", message, use.label)
            elif np.isnan(total.points[row, place]):
                known = self.host.known(use, stock, largest if use.method.by_age else None, year)
                if (outcome := self.host.call(use, known)).severity == "declined":
                    yield Note(now, "declined", outcome.reason, use.label)
