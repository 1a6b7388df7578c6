"""Each stock's return by age: the fishery-scale, subtraction and modified subtraction methods.

Fishery-scale gives every stock the ages of the day's whole run. The subtraction methods age some
stocks from their own samples, and leave the rest of each age to the others. Subtraction takes
those stocks' sizes from the surveys; modified subtraction takes them from the plan's own splits.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.plan.season import AgeMethod, AgePlan
from weirhouse.season.counted import Chosen, Counted
from weirhouse.season.estimate import Unworkable
from weirhouse.season.splits.splitting import Worked, chosen_estimates

NOISE = 1e-6
"""A remainder this little below zero is rounding error."""


@dataclass(frozen=True)
class StockAges:
    """The frames have a row for each age and a column for each stock."""

    method: str
    is_used: bool
    fish: pd.DataFrame
    uncapped: pd.DataFrame

    @property
    def is_negative(self) -> bool:
        return bool((self.fish < 0).any(axis=None))


def age_stocks(counted: Counted, worked: list[Worked], cap: bool) -> list[StockAges]:
    """The result of each of the plan's methods. `cap` caps the one that is used."""
    plan = counted.parts.plan.ages or AgePlan()
    results = []
    for method in plan.methods:
        is_used = method.name == (plan.use or plan.methods[0].name)
        title = f"The {method.name.replace('_', ' ')} method"
        chosen = chosen_estimates(worked, method.by_survey or method.name == "subtraction")
        if is_used and chosen != chosen_estimates(worked):
            raise WeirhouseError(
                f"{title} sizes the stocks by survey, but the plan's splits use other methods, so "
                "returns and spawners would disagree. Use modified_subtraction, or use the survey."
            )
        try:
            uncapped = _by_method(counted, chosen, method)
        except Unworkable as error:
            if is_used:
                raise WeirhouseError(f"{title} cannot be worked: {error}.") from error
            counted.season.note(f"{title} cannot be worked: {error}.")
            continue
        is_capped = method.cap or (cap and is_used)
        if negatives := describe_negatives(uncapped):
            ending = " Each is raised to zero, at the cost of the other stocks." * is_capped
            counted.season.note(f"{title} leaves negative remainders: {negatives}.{ending}")
        fish = _capped(uncapped) if is_capped else uncapped
        results.append(StockAges(method.name, is_used, _as_stored(fish), _as_stored(uncapped)))
    return results


def describe_negatives(fish: pd.DataFrame) -> str:
    return "; ".join(
        f"{stock} is {-number:,.0f} fish short at "
        + ("other ages" if age in ("", "other") else f"age {age}")
        for stock in fish
        for age, number in fish[stock].items()
        if number < 0
    )


def _by_method(counted: Counted, chosen: Chosen, method: AgeMethod) -> pd.DataFrame:
    parts = counted.parts
    runs = {stock: counted.of(stock, chosen).sum(axis=1) for stock in parts.stocks}
    fish = counted.ages.T @ pd.DataFrame(runs)
    subtracts = method.name != "fishery_scale"
    sampled = list(
        parts.stocks[:-1] if subtracts and method.sampled is None else method.sampled or ()
    )
    if sampled and "" in fish.index:
        raise Unworkable("the run has no dated age samples to subtract from")
    standards = pd.DataFrame({stock: counted.standard(stock) for stock in sampled})
    fish = fish.reindex(fish.index.union(standards.index), fill_value=0.0)
    standards = standards.reindex(fish.index).fillna(0.0)
    # Under fishery-scale, what a sampled stock does not take stays within its own run.
    runs_of = (
        [parts.whole] if subtracts or len(parts.plan.split) < 2 else parts.plan.split[0].stocks
    )
    for run in runs_of:
        known = [stock for stock in parts.stocks_in(run) if stock in sampled]
        rest = [stock for stock in parts.stocks_in(run) if stock not in sampled]
        if not rest:
            raise Unworkable(f"one stock of {run} must be left unsampled, to take the remainder")
        aged = standards[known] / standards[known].sum() * fish[known].sum()
        spare = (fish[known] - aged).sum(axis=1)
        sizes = fish[rest].sum() + NOISE
        fish[rest] += np.outer(spare, sizes / sizes.sum())
        fish[known] = aged
    return fish.mask((fish < 0) & (fish > -NOISE), 0.0)


def _capped(fish: pd.DataFrame) -> pd.DataFrame:
    """Negatives become zero and the other stocks shrink alike, so each age's total holds."""
    positive = fish.clip(lower=0)
    factors = (fish.sum(axis=1).clip(lower=0) / positive.sum(axis=1)).fillna(0.0)
    return positive.mul(factors, axis=0)


def _as_stored(fish: pd.DataFrame) -> pd.DataFrame:
    """Fish of "other" ages have no brood year, so they are stored as not aged."""
    return fish.rename(index={"other": ""}).rename_axis(index="age", columns="stock")
