"""One year's results under a plan, before they are written."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from weirhouse.forecast.combine import add_quantiles
from weirhouse.forecast.hosting.host import Outcome
from weirhouse.stats import Floats
from weirhouse.store.tree import Stock


@dataclass(eq=False, slots=True)
class Estimate:
    """A number of fish, its quantiles if it has any, and the method that it is filed under.

    With `parts` it has no interval of its own: it is their sum, or in each draw `times` their sum.
    """

    method: str
    point: float
    quantiles: Floats | None = None
    parts: list[Part] = field(default_factory=list)
    times: Floats | None = None

    def scaled(self, method: str, factor: float) -> Estimate:
        quantiles = None if self.quantiles is None else self.quantiles * factor
        return Estimate(method, self.point * factor, quantiles)


class Part(NamedTuple):
    stock: Stock
    age: str | None
    estimate: Estimate


def summed(method: str, parts: list[Part]) -> Estimate:
    """Points add up. So do bounds, until `Joined` replaces them."""
    quantiles = add_quantiles((part.estimate.quantiles, 1.0) for part in parts)
    return Estimate(method, sum(part.estimate.point for part in parts), quantiles, parts)


@dataclass(frozen=True)
class Note:
    method: str
    age: str | None
    severity: str
    message: str


@dataclass
class StockResult:
    """Everything about one stock or group. Ages are keys, with None for the total."""

    stock: Stock
    outcomes: dict[str | None, list[Outcome]] = field(default_factory=dict)
    chosen: dict[str | None, list[tuple[Outcome, float]]] = field(default_factory=dict)
    final: dict[str | None, Estimate] = field(default_factory=dict)
    others: list[tuple[str | None, Estimate]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    is_left_out: bool = False  # Whether the totals go without it.

    def copy(self) -> StockResult:
        """One that a later step can change without changing this one."""
        names = "outcomes", "chosen", "final", "others", "notes"
        return replace(self, **{name: getattr(self, name).copy() for name in names})


YearResult = dict[Stock, StockResult]
