"""One year's results under a plan, before they are written."""

from __future__ import annotations

from dataclasses import dataclass, field

from weirhouse.forecast.combine import add_quantiles
from weirhouse.forecast.hosting.host import Outcome
from weirhouse.stats import Floats
from weirhouse.store.tree import Stock


@dataclass
class Estimate:
    """A number of fish, its quantiles if it has any, and the method that it is filed under."""

    method: str
    point: float
    quantiles: Floats | None = None


def summed(method: str, parts: list[Estimate]) -> Estimate:
    """Points add up, and so do bounds."""
    quantiles = add_quantiles((part.quantiles, 1.0) for part in parts)
    return Estimate(method, sum(part.point for part in parts), quantiles)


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

    def copy(self) -> StockResult:
        """One that a later step can change without changing this one."""
        parts = self.outcomes, self.chosen, self.final, self.others, self.notes
        return StockResult(self.stock, *(part.copy() for part in parts))  # type: ignore[arg-type]


YearResult = dict[Stock, StockResult]
