"""Calls methods: hands each only what was known, and checks what comes back."""

from __future__ import annotations

import math
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, replace
from numbers import Real

import numpy as np

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.extensions.prints import prints_to_stderr
from weirhouse.forecast.hosting.history import read_histories
from weirhouse.forecast.hosting.known import Known, LeftOut
from weirhouse.forecast.hosting.method import Decline, Forecast, Method, Relation
from weirhouse.forecast.hosting.reads import Reads
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.hosting.table import BadRead
from weirhouse.plan.forecast import Exclusion, MethodChoice
from weirhouse.plan.plan import Plan
from weirhouse.stats import Floats
from weirhouse.stats.least_squares import LeastSquares
from weirhouse.store import Connection
from weirhouse.store.tree import Stock, Tree

QUANTILE_COLUMNS = ("p10", "p25", "p50", "p75", "p90", "lower", "upper")
NUMBERS = (float, int, Real)  # Real alone is slow to test for.
NOTHING_LEFT_OUT = LeftOut()
NO_BROODS = "no brood was excluded, because the returns being forecast have no total age"


@dataclass(frozen=True)
class Use:
    """A method with its settings, under the label and in the family that a plan gives it."""

    method: Method
    label: str
    family: str

    @classmethod
    def of(cls, choice: MethodChoice, registry: Registry) -> Use:
        method = registry.make(choice.name, choice.model_extra or {})
        label = choice.label or method.name
        return cls(method, label, choice.family or method.family or label)


@dataclass(frozen=True)
class Outcome:
    """A method's checked forecast and its quantiles, or why there is none."""

    use: Use
    forecast: Forecast | None = None
    quantiles: Floats | None = None
    severity: str = ""  # declined or failed
    reason: str = ""


@dataclass(frozen=True)
class Hindcast:
    """A method's points along `Known.years`, NaN where it has none, and its failures by year."""

    points: Floats
    failures: dict[int, str]


def applies(exclusion: Exclusion, stock: Stock, age: str | None) -> bool:
    return (not exclusion.stocks or stock.name in exclusion.stocks) and (
        not exclusion.ages or age in exclusion.ages
    )


class Host:
    """Reads the warehouse once, for some stocks, methods and years. It keeps no connection."""

    def __init__(
        self, connection: Connection, plan: Plan, tree: Tree, uses: Iterable[Use], years: range
    ) -> None:
        self.plan = plan
        self.tree = tree
        self.uses = list(uses)
        self.histories = read_histories(connection, tree.stocks, years, plan.hindsight)
        queries = (query for use in self.uses for query in use.method.reads.values())
        self.reads = Reads(connection, queries, plan.hindsight)
        self._doubted: set[str] = set()
        tail = (1 - plan.interval.level) / 2
        self.probabilities = np.array([0.1, 0.25, 0.5, 0.75, 0.9, tail, 1 - tail])
        names = {name for use in self.uses for name in (use.label, use.family)}
        for exclusion in plan.exclude:
            for name in exclusion.methods:
                if choose("method in the plan", name, names) != name:
                    raise WeirhouseError(f'Write the method "{name}" in the plan\'s own case.')
            self._check_ages(exclusion)

    def _check_ages(self, exclusion: Exclusion) -> None:
        """An exclusion holds for an age as it is forecast: "5" does not stand for 1.3 and 2.2."""
        named = [s for s in self.histories if not exclusion.stocks or s.name in exclusion.stocks]
        plan = self.plan
        ages = {age for stock in named for age in self.histories[stock].ages}
        ages.update(age for rule in (*plan.forecast, *plan.outlook) for age in rule.ages)
        ages.update(age for each in (plan.pool.member if plan.pool else ()) for age in each.ages)
        for age in exclusion.ages:
            if named and age not in ages:
                warn(
                    f"Age {age} is not forecast, so nothing is excluded at that age for "
                    f'"{exclusion.reason}".'
                )

    def excluding(self, exclusions: Iterable[Exclusion]) -> Host:
        """A host of the same data, with these exclusions in place of the plan's."""
        other = copy(self)
        other.plan = self.plan.model_copy(update={"exclude": tuple(exclusions)})
        return other

    def exclusions(self, use: Use, stock: Stock, age: str | None) -> list[Exclusion]:
        return [
            exclusion
            for exclusion in self.plan.exclude
            if applies(exclusion, stock, age)
            and (not exclusion.methods or {use.label, use.family} & set(exclusion.methods))
        ]

    def known(
        self, use: Use, stock: Stock, age: str | None, year: int, before: int | None = None
    ) -> Known:
        """What `use` may see when it forecasts `year` with the data known before `before`."""
        exclusions = self.exclusions(use, stock, age)
        left_out = NOTHING_LEFT_OUT
        if exclusions:
            left_out = LeftOut(
                tuple(year for exclusion in exclusions for year in exclusion.brood_years),
                tuple(year for exclusion in exclusions for year in exclusion.return_years),
            )
        return Known(
            self.histories[stock],
            year,
            age,
            before=before,
            left_out=left_out,
            reads=self.reads,
            queries=use.method.reads,
        )

    def call(self, use: Use, known: Known) -> Outcome:
        """One forecast. Whatever the method does, this returns, and its prints stay out of rows."""
        try:
            with np.errstate(all="ignore"), prints_to_stderr():
                if known.age is not None and not use.method.by_age:
                    raise Decline("it forecasts whole runs only")
                return self._checked(use, use.method.forecast(known))
        except Decline as reason:
            return Outcome(use, severity="declined", reason=str(reason))
        except BadRead as error:
            return Outcome(use, severity="failed", reason=f"its query was refused: {error}")
        except (Exception, SystemExit) as error:
            return Outcome(use, severity="failed", reason=f"{type(error).__name__}: {error}")

    def hindcast(
        self, use: Use, stock: Stock, age: str | None, year: int, is_trusted: bool = False
    ) -> Hindcast:
        """The method's point for every year up to `year`, each from the data known before it.

        A method's own `hindcast` sees all those years at once. Unless it is trusted, it is used
        only if it agrees with `forecast` in two of them, with the later years hidden.
        """
        known = self.known(use, stock, age, year)
        points = self._all_at_once(use, known)
        if points is not None and is_trusted:
            return Hindcast(points, {})
        if points is not None:
            vintages = self.histories[stock].vintages
            is_alike = [vintages.number(y) == vintages.number(year) for y in known.years[:-1]]
            made = np.flatnonzero(~np.isnan(points[:-1]) & is_alike)
            tried = made[[len(made) // 2, -1]] if len(made) else made
            singly = self._year_by_year(use, known, stock, tried).points
            if np.allclose(points[tried], singly[tried], rtol=1e-6, atol=1e-6):
                return Hindcast(points, {})
            if use.label not in self._doubted:
                self._doubted.add(use.label)
                warn("hindcast() disagrees with forecast(), which is used.", use.label)
        first = self.histories[stock].first_year or year
        return self._year_by_year(use, known, stock, np.flatnonzero(known.years > first))

    def _all_at_once(self, use: Use, known: Known) -> Floats | None:
        try:
            with np.errstate(all="ignore"), prints_to_stderr():
                given = None if use.label in self._doubted else use.method.hindcast(known)
            points = np.asarray(given, dtype=float)
        except Decline:
            return np.full(len(known.years), np.nan)
        except (Exception, SystemExit):
            return None  # Calling it year by year will say where it fails, and why.
        if points.shape != known.years.shape:
            return None
        return np.where(np.isfinite(points), np.maximum(points, 0.0), np.nan)

    def _year_by_year(self, use: Use, known: Known, stock: Stock, places: np.ndarray) -> Hindcast:
        made = Hindcast(np.full(len(known.years), np.nan), {})
        for place, year in zip(places, known.years[places].tolist(), strict=True):
            outcome = self.call(use, self.known(use, stock, known.age, year))
            if outcome.forecast:
                made.points[place] = outcome.forecast.point
            elif outcome.severity == "failed":
                made.failures[year] = outcome.reason
        return made

    def _checked(self, use: Use, forecast: object) -> Outcome:
        if not isinstance(forecast, Forecast):
            raise TypeError(f"forecast() gave {type(forecast).__name__}, not a Forecast")
        if not isinstance(forecast.point, NUMBERS) or not math.isfinite(forecast.point):
            raise ValueError(f"the forecast is {forecast.point!r}, not a number of fish")
        if not (
            isinstance(forecast.fit, LeastSquares | None)
            and isinstance(forecast.relation, Relation | None)
            and not isinstance(forecast.warnings, str)
            and all(isinstance(warning, str) for warning in forecast.warnings)
            and all(isinstance(value, NUMBERS) for value in forecast.statistics.values())
        ):
            raise TypeError("its fit, relation, warnings or statistics are of the wrong type")
        if forecast.point < 0:
            warning = f"it gave {forecast.point:,.0f} fish, which is taken as zero"
            forecast = replace(forecast, point=0.0, warnings=(*forecast.warnings, warning))
        if forecast.distribution is None:
            return Outcome(use, forecast)
        quantiles = np.asarray(forecast.distribution.quantiles(self.probabilities), dtype=float)
        bounds = quantiles.tolist() if quantiles.shape == self.probabilities.shape else [math.nan]
        if any(map(math.isnan, bounds)):
            raise ValueError("its distribution does not give a number for each probability")
        if any(map(math.isinf, bounds)):
            raise Decline("its interval is too wide to be a number of fish")
        if bounds[:5] != sorted(bounds[:5]):
            raise ValueError("its quantiles are not in rising order")
        return Outcome(use, forecast, np.maximum(quantiles, 0.0))
