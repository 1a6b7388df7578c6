"""A plan's `[pool]` step: several forecasts of one total, weighted by their past errors."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.forecast.hosting.host import Host, Outcome, Use
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.planned.allocation import allocate
from weirhouse.forecast.planned.intervals import HINDCAST_YEARS, MIN_ERRORS
from weirhouse.forecast.planned.membership import Membership
from weirhouse.forecast.planned.with_auto import use_of
from weirhouse.forecast.results import Estimate, Note, StockResult, YearResult
from weirhouse.plan.forecast import PoolMember, PoolPlan
from weirhouse.plan.plan import Plan
from weirhouse.stats import Floats
from weirhouse.stats.distributions import Normal
from weirhouse.stats.least_squares import SingularFit, least_squares
from weirhouse.stats.pooling import pooled_sd, pooling_weights
from weirhouse.store import Connection
from weirhouse.store.tree import Stock, Tree

OWN_LABEL = "Standard forecast"
Series = dict[str, dict[int, float]]


@dataclass(frozen=True)
class Member:
    """A member of the pool. With no `use`, it is the answer of the plan's own rules."""

    plan: PoolMember
    use: Use | None

    @classmethod
    def of(cls, plan: PoolMember, registry: Registry, in_rules: list[Use]) -> Member:
        if plan.method is None:
            return cls(plan, None)
        label = plan.label or plan.method.label or plan.method.name
        choice = plan.method.model_copy(update={"label": label, "family": plan.related or label})
        use = use_of(choice, registry)
        if any(other.label == label and other.method != use.method for other in in_rules):
            use = replace(use, label=f"{label} (pool)")  # Or its rows would overwrite the rule's.
        return cls(plan, use)

    @property
    def label(self) -> str:
        return self.use.label if self.use else self.plan.label or OWN_LABEL

    @property
    def issuer(self) -> str | None:
        """Whose issued forecasts are its record. With none, the record is its own hindcasts."""
        return self.plan.record or getattr(self.use and self.use.method, "issuer", None)


@dataclass(frozen=True)
class Judged:
    """A member's forecast, and what regressing past runs on its past forecasts makes of it."""

    member: Member
    point: float
    years: int
    fitted_sd: float
    quantiles: Floats

    @property
    def sd(self) -> float:
        return self.member.plan.sd or self.fitted_sd


def pooled_stocks(plan: Plan, tree: Tree) -> list[Stock]:
    """The stock that the plan's pool names, else each fishery's total, if they are being run."""
    if plan.pool is None:
        return []
    named = [stock for stock in tree.stocks if stock.name == plan.pool.stock]
    stocks = named if plan.pool.stock else [stock for stock in tree.tops if stock.parent is None]
    if not stocks:
        warn("Only part of the pooled total is being forecast, so nothing is pooled.")
    return stocks


class Pool:
    """Reads the past forecasts and runs when it is made, and keeps no connection."""

    def __init__(
        self,
        connection: Connection,
        host: Host,
        plan: PoolPlan,
        members: list[Member],
        stock: Stock,
        own: Callable[[int], YearResult],
    ) -> None:
        self.host, self.plan, self.members, self.stock, self.own = host, plan, members, stock, own
        self.issued = self._read(connection, "issuer", "issued_by_age where age is null and")
        self.reported = self._read(
            connection, "series", "reported_run join named_stock using (stock_id) where"
        )
        self.outcomes = cache(self._outcomes)
        labels = [member.label for member in members]
        for member in members:
            if labels.count(member.label) > 1:
                raise WeirhouseError(f'The pool has "{member.label}" twice. Label each member.')
        for name in {member.plan.series for member in members} - {None}:
            choose(f"series of runs for {stock.name} called", str(name), self.reported)
        below = {member.name for member in host.tree.below(stock)}
        for name in plan.hold:
            choose(f"stock within {stock.name} called", name, below)

    def _read(self, connection: Connection, key: str, source: str) -> Series:
        series: Series = {}
        for name, year, fish in connection.execute(
            f"select {key}, return_year, fish from {source} stock = ? and species = ?",
            [self.stock.name, self.stock.species],
        ).fetchall():
            series.setdefault(name, {})[year] = fish
        return series

    def apply(self, own: YearResult, year: int) -> tuple[YearResult, list[dict[str, Any]]]:
        """The year's results with the pooled total as the answer, and the rows of its workings."""
        results = {stock: result.copy() for stock, result in own.items()}
        result = results[self.stock]
        judged = [j for member in self.members if (j := self._judge(member, year, result))]
        if not judged:
            message = "no member could be pooled, so the total is that of the plan's rules"
            result.notes.append(Note("pooled", None, "warning", message))
            return results, []
        sds, years = np.array([j.sd for j in judged]), np.array([j.years for j in judged], float)
        groups = [j.member.plan.related or j.member.label for j in judged]
        weights = pooling_weights(sds, groups)
        point, sd = float(weights @ [j.point for j in judged]), pooled_sd(sds, years, groups)
        quantiles = Normal(point, sd, years.max() - 2).quantiles(self.host.probabilities)
        allocate(
            results, self.host.tree, self.stock, Estimate("pooled", point, quantiles), self.plan
        )
        rows = [_row(member, weight) for member, weight in zip(judged, weights, strict=True)]
        bounds = {"lower": quantiles[-2], "upper": quantiles[-1]}
        return results, [*rows, {"method": "pooled", "point": point, "sd": sd, **bounds}]

    def _judge(self, member: Member, year: int, result: StockResult) -> Judged | None:
        def leave_out(cause: str) -> Judged | None:
            result.notes.append(
                Note(member.label, None, "excluded", f"{cause}, so it is not pooled")
            )
            return None

        for age, outcome in self.outcomes(member.label, year).items():
            if (
                outcome.forecast
                or outcome.severity == "failed"
                or self._point(member, year) is None
            ):
                result.outcomes[age] = [*result.outcomes.get(age, []), outcome]
        point = self._point(member, year)
        if point is None:
            return leave_out(f"it has no forecast of {year}")
        for exclusion in self.host.exclusions(member.use, self.stock, None) if member.use else []:
            if exclusion.drops_methods:
                return leave_out(exclusion.reason.rstrip("."))
        forecasts, runs = self._record(member, year)
        if len(runs) < MIN_ERRORS:
            return leave_out(
                f"it has {len(runs)} past forecasts to judge it by, of {MIN_ERRORS} needed"
            )
        try:
            fit = least_squares(forecasts, runs)
        except SingularFit:
            return leave_out("its past forecasts are all the same")
        if not (fit.residual_sd or member.plan.sd):
            return leave_out("its past forecasts have no error to weigh it by")
        at = np.array([point])
        spread = Normal(float(fit.predict(at)), fit.prediction_sd(at), fit.df_residual)
        quantiles = spread.quantiles(self.host.probabilities)
        if member.use and None not in self.outcomes(member.label, year):
            result.others.append((None, Estimate(member.label, point, quantiles)))
        return Judged(member, point, fit.n, fit.residual_sd, quantiles)

    def _outcomes(self, label: str, year: int) -> dict[str | None, Outcome]:
        """A member's forecasts of the ages that it names and, where it can make one, the total."""
        member = next(member for member in self.members if member.label == label)
        if member.use is None:
            return {}
        current = self.host.histories[self.stock].before(year).current_ages
        named = current if member.plan.by_age else member.plan.ages
        use, ages = member.use, [*named, None]
        made = {
            age: self.host.call(use, self.host.known(use, self.stock, age, year)) for age in ages
        }
        if named and not (made[None].forecast and member.issuer):
            del made[None]
        return made

    def _point(self, member: Member, year: int) -> float | None:
        if member.use is None:
            total = self.own(year)[self.stock].final.get(None)
            return total.point if total else None
        made = self.outcomes(member.label, year)
        parts = [made[None]] if None in made else list(made.values())
        points = [part.forecast.point for part in parts if part.forecast]
        return sum(points) if len(points) == len(parts) else None

    def _record(self, member: Member, year: int) -> tuple[Floats, Floats]:
        """Its forecasts of the years before `year`, and the runs of those years."""
        if member.plan.series:
            runs = self.reported[choose("series", member.plan.series, self.reported)]
        else:
            runs = Membership(self.host).returns(self.stock, None, year)
        years = [past for past in sorted(runs) if past < year and runs[past] >= 0]
        if member.issuer:
            forecasts = [self.issued.get(member.issuer, {}).get(past) for past in years]
        else:
            years = [past for past in years if past >= year - HINDCAST_YEARS]
            forecasts = [self._point(member, past) for past in years]
        pairs = [(f, runs[y]) for f, y in zip(forecasts, years, strict=True) if f is not None]
        both = np.array(pairs).reshape(-1, 2)
        return both[:, 0], both[:, 1]


def _row(judged: Judged, weight: float) -> dict[str, Any]:
    return {
        **judged.member.plan.model_dump(include={"related", "series", "reason"}),
        **{name: getattr(judged, name) for name in ("point", "years", "fitted_sd", "sd")},
        "method": judged.member.label,
        "lower": judged.quantiles[-2],
        "upper": judged.quantiles[-1],
        "weight": weight,
    }
