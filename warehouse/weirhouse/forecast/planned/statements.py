"""Puts a plan's stated figures and shares in the place of its methods' answers.

This comes after any pooling, so that what was stated stands. Hindcasts leave it out: they test
the methods.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from weirhouse.errors import WeirhouseError
from weirhouse.forecast import joint
from weirhouse.forecast.combine import add_quantiles
from weirhouse.forecast.planned.membership import Membership
from weirhouse.forecast.planned.rules import STATED, sum_ages, sum_group
from weirhouse.forecast.results import Estimate, Note, Part, StockResult, YearResult
from weirhouse.plan.judgement import Stated
from weirhouse.stats import Floats
from weirhouse.store.tree import Stock

METHOD = {
    **dict.fromkeys(("method", "name", "family"), STATED),
    **{"version": "1", "settings": "{}", "equation": "", "reference": ""},
    "title": "Stated figure",
    "description": "This figure is the author's judgement, for the reason given with it.",
}
"""Its row of `forecast_method`."""


class Statements:
    def __init__(self, membership: Membership, year: int) -> None:
        self.membership, self.year = membership, year
        self.tree, self.plan = membership.tree, membership.host.plan
        self.probabilities = membership.host.probabilities

    def apply(self, own: YearResult) -> YearResult:
        results = {stock: result.copy() for stock, result in own.items()}
        changed, shares = set(), {}
        for stock in self.tree.leaves:
            current = self._of(results[stock])
            for stated in current:
                if stated.share:
                    shares[stock] = stated
                else:
                    self._state_fish(results[stock], stated)
            if current or results[stock].is_left_out != own[stock].is_left_out:
                changed.add(stock)
        for group in self.tree.groups:
            children = self.tree.children(group)
            if changed & set(children):
                self._state_shares(results, group, {s: shares[s] for s in children if s in shares})
                self._sum_again(results, group)
                changed.add(group)
        for stock in set(shares) & set(self.tree.tops):
            message = f"its share needs the rest of {stock.parent} to be forecast too"
            results[stock].final = {}
            results[stock].notes.append(Note(STATED, None, "missing", message))
        return results

    def _of(self, result: StockResult) -> list[Stated]:
        """The stock's statements for this year, which are noted."""
        if self.membership.ending(result.stock, self.year):
            return []
        named = [stated for stated in self.plan.stated if stated.stock == result.stock.name]
        years = {each: each.year_under(self.plan.year) for each in named}
        current = [each for each in named if years[each] in (None, self.year)]
        for each in named:
            if each in current:
                result.notes.append(Note(STATED, each.age, "judgement", _told(each, result.stock)))
            elif all(other.age != each.age for other in current):
                message = f"what is stated for {years[each]} is not used for {self.year}"
                severity = "missing" if result.is_left_out else "warning"
                result.notes.append(Note(STATED, each.age, severity, message))
        result.is_left_out &= not named
        return current

    def _state_fish(self, result: StockResult, stated: Stated) -> None:
        estimate = Estimate(STATED, stated.value)
        if stated.range:
            margin = self._margin(stated.range[0], stated.value, stated.range[1])
            estimate.quantiles = joint.quantiles(margin, self.probabilities)
            estimate.quantiles[-2:] = stated.range
        if stated.age is None:
            _replace_run(result, estimate)
            return
        if stated.age not in result.outcomes:
            ages = ", ".join(age for age in result.outcomes if age) or "none"
            raise WeirhouseError(
                f"Plan {self.plan.name}: age {stated.age} of {result.stock.name} is stated, but "
                f"is not among the ages forecast ({ages}). Name it in a [[forecast]] table's ages."
            )
        _set_aside(result, [stated.age, None])
        result.final[stated.age] = estimate
        sum_ages(result, "sum")

    def _state_shares(self, results: YearResult, group: Stock, shares: dict[Stock, Stated]) -> None:
        """Each is share / (1 - all the shares) times the rest of its group."""
        stated_share = sum(stated.value for stated in shares.values())
        rest = [
            results[child]
            for child in self.tree.children(group)
            if child not in shares and not results[child].is_left_out
        ]
        for stock, stated in shares.items():
            low, high = stated.range or (stated.value, stated.value)
            left = 1 - (stated_share - stated.value)
            if high >= left or not rest:
                raise WeirhouseError(
                    f"Plan {self.plan.name}: the shares stated leave nothing for the rest of "
                    f"{group.name}."
                )
            if any(None not in other.final for other in rest):
                _set_aside(results[stock], list(results[stock].final))
                continue
            ratios = [share / (left - share) for share in (low, stated.value, high)]
            parts = [Part(other.stock, None, other.final[None]) for other in rest]
            times = joint.draw(self._margin(*ratios), stock, None)
            bounds = add_quantiles((part.estimate.quantiles, 1.0) for part in parts)
            if bounds is not None:
                bounds = bounds * joint.quantiles(times, self.probabilities)
            point = ratios[1] * sum(part.estimate.point for part in parts)
            _replace_run(results[stock], Estimate(STATED, point, bounds, parts, times))

    def _sum_again(self, results: YearResult, group: Stock) -> None:
        """An interval that came from the total's own past errors keeps its proportions."""
        result = results[group]
        old = result.final.get(None)
        _set_aside(result, list(result.final), keep=old is not None and old.method == "pooled")
        sum_group(results, self.tree, group, "sum")
        if old and old.point and (new := result.final.get(None)):
            factor = new.point / old.point
            ways = ("sum_of_bounds", "hindcast", "cross_validation")
            result.others = [
                (age, other.scaled(other.method, factor) if other.method in ways else other)
                for age, other in result.others
            ]
            if not old.parts and old.method != "pooled":
                result.final[None] = old.scaled(new.method, factor)

    def _margin(self, low: float, middle: float, high: float) -> Floats:
        return joint.through([low, middle, high], self.probabilities[[-2, 2, -1]])


def _set_aside(result: StockResult, ages: list[str | None], keep: bool = True) -> None:
    """The methods' answers stay on record, beside what replaces them."""
    for age in ages:
        if (answer := result.final.pop(age, None)) and keep and answer.method != "sum":
            result.others.append((age, answer))
        result.chosen.pop(age, None)
    result.notes = [
        n for n in result.notes if n.severity != "missing" or n.age not in {*ages, None}
    ]


def _replace_run(result: StockResult, whole: Estimate) -> None:
    """The ages keep the proportions that the methods gave them."""
    own = dict(result.final)
    _set_aside(result, [*result.outcomes, None])
    if None in own and own[None].point:
        for age in (age for age in own if age is not None):
            share = own[age].point / own[None].point
            result.final[age] = replace(
                whole.scaled(STATED, share),
                parts=[Part(result.stock, None, whole)],
                times=np.full(joint.DRAWS, share),
            )
    result.final[None] = whole


def _told(stated: Stated, stock: Stock) -> str:
    def shown(value: float) -> str:
        return f"{100 * value:g}%" if stated.share else f"{value:,.0f}"

    unit = f"of the {stock.parent} run" if stated.share else "fish"
    reach = f", with a range of {' to '.join(map(shown, stated.range))}" if stated.range else ""
    return f"it is stated as {shown(stated.value)} {unit}{reach}: {stated.reason}"
