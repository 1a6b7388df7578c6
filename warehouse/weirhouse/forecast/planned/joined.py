"""Makes the intervals of one year's ages, stocks and groups the margins of one distribution."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from weirhouse.forecast import joint
from weirhouse.forecast.results import Estimate, Note, Part, YearResult
from weirhouse.stats import Floats
from weirhouse.store.tree import Stock, Tree
from weirhouse.wording import listed

Guide = Callable[[Stock, str | None], Floats | None]
"""Auto's draws of a stock and age, if it has any."""


class Joined:
    """One year's draws. A sum's bounds are replaced by those of the sum of its parts' draws."""

    def __init__(self, tree: Tree, probabilities: Floats, guide: Guide | None = None) -> None:
        self.tree, self.probabilities, self.guide = tree, probabilities, guide
        self._draws: dict[Estimate, Floats | None] = {}
        self._borrowed: dict[Estimate, Floats] = {}

    def share_out(self, results: YearResult) -> None:
        """A stock with an interval of its own, and then a pooled total, pass it to their parts."""
        for stock in [*self.tree.leaves, *self.tree.groups]:
            total = results[stock].final.get(None)
            if total is None or total.parts or (stock.is_group and total.method != "pooled"):
                continue
            if (draws := self._of(Part(stock, None, total))) is not None:
                self._pass_down(results, stock, draws)

    def add_up(self, results: YearResult) -> dict[Stock, Floats]:
        """Set the bounds of every sum. Returns the draws of each whole run that has an interval."""
        totals = {}
        for stock in [*self.tree.leaves, *self.tree.groups]:
            result = results[stock]
            for age, estimate in [*result.final.items(), *result.others]:
                if estimate.parts:
                    self._set(estimate, self._of(Part(stock, age, estimate)))
            total = result.final.get(None)
            if total is None or (draws := self._of(Part(stock, None, total))) is None:
                continue
            totals[stock] = draws
            lacking = [p for p in total.parts if p.estimate.point and self._of(p) is None]
            if lacking and total.times is None:
                result.notes.append(Note(total.method, None, "warning", _borrowing(lacking, stock)))
        return totals

    def _of(self, part: Part) -> Floats | None:
        estimate = part.estimate
        if estimate not in self._draws:
            self._draws[estimate] = self._sum(estimate) if estimate.parts else self._own(part)
        return self._draws[estimate]

    def _own(self, part: Part) -> Floats | None:
        """Auto's order is followed where there is one: it knows which stocks err together."""
        stock, age, estimate = part
        if estimate.quantiles is None:
            return None
        guide = self.guide(stock, age) if self.guide else None
        if guide is not None and np.array_equal(
            joint.quantiles(guide, self.probabilities), estimate.quantiles
        ):
            return guide
        return self._ordered(joint.through(estimate.quantiles, self.probabilities), part, guide)

    def _ordered(self, margin: Floats, part: Part, guide: Floats | None) -> Floats:
        if guide is None:
            return joint.draw(margin, part.stock, part.age)
        return _in_order_of(guide, margin)

    def _sum(self, estimate: Estimate) -> Floats | None:
        if not (parts := self._completed(estimate.parts)):
            return None
        total = sum(parts[1:], parts[0])
        return total if estimate.times is None else total * estimate.times

    def _completed(self, parts: list[Part]) -> list[Floats]:
        """Each part's draws. One with no interval is as uncertain, in proportion, as the rest."""
        drawn = [self._of(part) for part in parts]
        known = [(p.estimate.point, d) for p, d in zip(parts, drawn, strict=True) if d is not None]
        if len(known) == len(parts):
            return [draws for _, draws in known]
        if not (size := sum(point for point, _ in known)):
            return []
        relative = np.sum([np.sort(draws) for _, draws in known], axis=0) / size
        for part, draws in zip(parts, drawn, strict=True):
            if draws is None and part.estimate not in self._borrowed:
                guide = self.guide(part.stock, part.age) if self.guide else None
                margin = relative * part.estimate.point
                self._borrowed[part.estimate] = self._ordered(margin, part, guide)
        pairs = zip(parts, drawn, strict=True)
        return [self._borrowed[part.estimate] if d is None else d for part, d in pairs]

    def _pass_down(self, results: YearResult, stock: Stock, total: Floats) -> None:
        if stock.is_group:
            finals = {child: results[child].final for child in self.tree.children(stock)}
            parts = [Part(child, None, own[None]) for child, own in finals.items() if None in own]
            if len(parts) < sum(not results[child].is_left_out for child in finals):
                return
        else:
            ages = results[stock].final.items()
            parts = [Part(stock, age, estimate) for age, estimate in ages if age is not None]
        if not (drawn := self._completed(parts)):
            return
        # No part can exceed the whole. Uncapped, one wild interval would crowd out the others.
        ceiling = np.sort(total)
        drawn = [np.minimum(draws, _in_order_of(draws, ceiling)) for draws in drawn]
        for part, draws in zip(parts, joint.shared_out(total, drawn), strict=True):
            self._set(part.estimate, draws)
            if part.age is None:
                self._pass_down(results, part.stock, draws)

    def _set(self, estimate: Estimate, draws: Floats | None) -> None:
        self._draws[estimate] = draws
        estimate.quantiles = None if draws is None else joint.quantiles(draws, self.probabilities)


def _in_order_of(draws: Floats, margin: Floats) -> Floats:
    ordered = np.empty(len(margin))
    ordered[draws.argsort()] = margin
    return ordered


def _borrowing(lacking: list[Part], whole: Stock) -> str:
    names = [f"age {part.age}" if part.stock == whole else part.stock.name for part in lacking]
    return (
        f"there is no interval for {listed(names)}, so this one takes "
        f"{'it' if len(names) == 1 else 'them'} to be as uncertain, in proportion, as the rest"
    )
