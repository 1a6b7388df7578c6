"""Turns several methods' forecasts of one stock and age into one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from weirhouse.forecast.hosting.host import Outcome
from weirhouse.plan.forecast import Rule
from weirhouse.stats import Floats


def weigh(rule: Rule, outcomes: Sequence[Outcome]) -> list[tuple[Outcome, float]]:
    """The forecasts that enter the answer, with weights that sum to one."""
    usable = [outcome for outcome in outcomes if outcome.forecast]
    if rule.combine == "first":
        return [(outcome, 1.0) for outcome in usable[:1]]
    if rule.combine == "largest_f":
        fits = [(o.forecast.fit, o) for o in usable if o.forecast and o.forecast.fit]
        significant = [(fit.f, outcome) for fit, outcome in fits if fit.p_value < rule.significance]
        return [(max(significant, key=lambda pair: pair[0])[1], 1.0)] if significant else []
    # Within each family, then across families, so that three smolt techniques count once.
    sizes = Counter(outcome.use.family for outcome in usable)
    return [(outcome, 1 / len(sizes) / sizes[outcome.use.family]) for outcome in usable]


def add_quantiles(parts: Iterable[tuple[Floats | None, float]]) -> Floats | None:
    """The weighted sum of quantiles, as if the errors were perfectly correlated."""
    total = None
    for quantiles, weight in parts:
        if quantiles is None:
            return None
        part = quantiles if weight == 1 else weight * quantiles
        total = part if total is None else total + part
    return np.zeros(1) if total is None else total
