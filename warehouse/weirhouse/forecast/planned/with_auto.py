"""Lets a plan name `auto` wherever it may name a method."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np
from pydantic import PrivateAttr

from weirhouse.ages import parse_age
from weirhouse.errors import WeirhouseError
from weirhouse.forecast import joint
from weirhouse.forecast.auto.configuration import shipped_configuration
from weirhouse.forecast.auto.forecaster import Answer, Forecaster
from weirhouse.forecast.auto.members import gather_members
from weirhouse.forecast.hosting.host import Use
from weirhouse.forecast.hosting.known import Known
from weirhouse.forecast.hosting.method import Decline, Forecast, Method
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.record import Record
from weirhouse.plan.forecast import Exclusion, MethodChoice
from weirhouse.plan.plan import Plan
from weirhouse.stats import Floats
from weirhouse.store import Connection
from weirhouse.store.tree import Stock, Tree

PREFIX = "auto: "
"""Goes before the labels of auto's members, which may also be those of the plan's methods."""


class Auto(Method):
    """Stands for auto among a plan's methods. `AutoInPlan` gives it its answers."""

    name = "auto"
    title = "Weighted forecast"
    description = "The methods' forecasts, weighted by their errors in earlier years."

    _source: AutoInPlan = PrivateAttr()

    def forecast(self, known: Known) -> Forecast:
        return self._source.forecast(known)


def use_of(choice: MethodChoice, registry: Registry) -> Use:
    """The method that a plan names: auto, or a plugin's."""
    if choice.name.lower() != Auto.name:
        return Use.of(choice, registry)
    if choice.model_extra:
        raise WeirhouseError(
            f'auto has no setting "{next(iter(choice.model_extra))}". '
            "To add a method to it, use [auto] include."
        )
    label = choice.label or Auto.name
    return Use(Auto(), label, choice.family or label)


class AutoInPlan:
    """Reads the warehouse when it is made, and answers for each `Auto` among `uses`."""

    def __init__(
        self,
        connection: Connection,
        registry: Registry,
        plan: Plan,
        tree: Tree,
        uses: list[Use],
        years: range,
    ) -> None:
        self.tree = tree
        self._stocks = {(stock.name, stock.species): stock for stock in tree.stocks}
        self._answered: set[tuple[Stock, int]] = set()
        self._year: int | None = None
        self._kept: dict[tuple[Stock, str | None], list[Answer]] = {}
        own = [use for use in uses if isinstance(use.method, Auto)]
        for use in own:
            use.method._source = self  # type: ignore[attr-defined]
        members = _names(m.use for m in gather_members(shipped_configuration(), registry, plan))
        self.plan = _excluding(plan, _narrowed(plan.exclude, members - _names(uses)))
        """The plan, less what it excludes of auto's members alone."""
        for_all = [
            each.model_copy(update={"methods": ()})
            if _names(own) & set(each.methods) and not each.drops_methods
            else each
            for each in plan.exclude
        ]
        named = {name for each in plan.exclude for name in each.methods}
        inner = _excluding(plan, _narrowed(for_all, named - members))
        self.forecaster = Forecaster(connection, registry, inner, tree, years)

    def forecast(self, known: Known) -> Forecast:
        stock = self._stocks[known.stock, known.species]
        answers = self._answers(stock, known.year, known.age)
        if not answers:
            whole = known.age is None or not self._answers(stock, known.year, None)
            raise Decline(f"it has no recent returns {'' if whole else 'of this age '}to go on")
        self._answered.add((stock, known.year))
        point = sum(answer.point for answer in answers)
        return Forecast(point, _Drawn(self, stock, known.year, known.age))

    def draws(self, year: int, stock: Stock, age: str | None) -> Floats | None:
        answers = self._answers(stock, year, age)
        return np.sum([answer.draws for answer in answers], axis=0) if answers else None

    def add_workings(self, record: Record) -> None:
        """Auto's members and notes, for the stocks that it forecast in the years asked for."""
        self.forecaster.add_methods(record, PREFIX)
        for stock in self.tree.leaves:
            if any((stock, year) in self._answered for year in record.years):
                self.forecaster.add_workings(record, stock, PREFIX)

    def _answers(self, stock: Stock, year: int, age: str | None) -> list[Answer]:
        """One year's are kept, because all years' draws would fill the memory."""
        if year != self._year:
            self._year, self._kept = year, {}
        if (stock, age) not in self._kept:
            self._kept[stock, age] = self._find(stock, year, age)
        return self._kept[stock, age]

    def _find(self, stock: Stock, year: int, age: str | None) -> list[Answer]:
        """Those that add up to the forecast: a group's stocks, and the ages within `5` or `x.3`."""
        found = []
        for leaf in (each for each in self.tree.below(stock) if not each.is_group):
            ages = self.forecaster.ages(leaf, year)
            wanted = [age] if age is None or age in ages else _within(age, ages)
            answers = [a for each in wanted if (a := self.forecaster.answer(leaf, year, each))]
            if not answers:
                return []
            found += answers
        return found


@dataclass(frozen=True)
class _Drawn:
    """Auto's distribution, which asks for its draws when they are wanted."""

    source: AutoInPlan
    stock: Stock
    year: int
    age: str | None

    def quantiles(self, probabilities: Floats) -> Floats:
        draws = self.source.draws(self.year, self.stock, self.age)
        return joint.quantiles(np.asarray(draws), probabilities)


def _within(age: str, ages: Iterable[str | None]) -> list[str | None]:
    wanted = parse_age(age)
    part = {"total": "total", "ocean": "ocean"}.get(wanted.notation)
    return [a for a in ages if a and part and getattr(parse_age(a), part) == getattr(wanted, part)]


def _names(uses: Iterable[Use]) -> set[str]:
    return {name for use in uses for name in (use.label, use.family)}


def _narrowed(exclusions: Iterable[Exclusion], others: Collection[str]) -> list[Exclusion]:
    """The exclusions without these methods. One that names only them is dropped."""
    kept = [(each, [name for name in each.methods if name not in others]) for each in exclusions]
    return [
        each.model_copy(update={"methods": tuple(names)})
        for each, names in kept
        if names or not each.methods
    ]


def _excluding(plan: Plan, exclusions: list[Exclusion]) -> Plan:
    return plan.model_copy(update={"exclude": tuple(exclusions)})
