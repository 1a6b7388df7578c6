"""Each stock's return by age: the fishery-scale, subtraction and modified subtraction methods.

Fishery-scale gives every stock the ages of the day's whole run. The subtraction methods age some
stocks from their own samples, and leave the rest of each age to the others. Subtraction takes
those stocks' sizes from the surveys; modified subtraction takes them from the plan's own splits.
The arithmetic is in `sql/season/stock_ages.sql`.
"""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.plan.season import AgeMethod, AgePlan
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import Unworkable
from weirhouse.season.splits.splitting import Worked, chosen_estimates
from weirhouse.season.unsaved import Chosen
from weirhouse.store.named import named_query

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
            uncapped, capped = _by_method(counted, chosen, method)
        except Unworkable as error:
            if is_used:
                raise WeirhouseError(f"{title} cannot be worked: {error}.") from error
            counted.season.note(f"{title} cannot be worked: {error}.")
            continue
        is_capped = method.cap or (cap and is_used)
        if negatives := describe_negatives(uncapped):
            ending = " Each is raised to zero, at the cost of the other stocks." * is_capped
            counted.season.note(f"{title} leaves negative remainders: {negatives}.{ending}")
        fish = capped if is_capped else uncapped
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


def _by_method(
    counted: Counted, chosen: Chosen, method: AgeMethod
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The returns before capping, and after."""
    parts = counted.parts
    subtracts = method.name != "fishery_scale"
    named = parts.stocks[:-1] if subtracts and method.sampled is None else method.sampled
    sampled = list(dict.fromkeys(named or ()))
    if sampled and "" in counted.ages:
        raise Unworkable("the run has no dated age samples to subtract from")
    standards = [(stock, *row) for stock in sampled for row in counted.standard(stock).items()]
    # Under fishery-scale, what a sampled stock does not take stays within its own run.
    runs = [parts.whole] if subtracts or len(parts.plan.split) < 2 else parts.plan.split[0].stocks
    for run in runs:
        if set(parts.stocks_in(run)) <= set(sampled):
            raise Unworkable(f"one stock of {run} must be left unsampled, to take the remainder")
    stocks = [(stock, run) for run in runs for stock in parts.stocks_in(run)]
    frames = {
        "given_stock": pd.DataFrame(stocks, columns=["stock", "run"]),
        "given_run": counted.divided(chosen),
        "given_age": counted.period_ages,
        "given_standard": pd.DataFrame(standards, columns=["stock", "age", "fish"]),
    }
    rows = counted.season.work(named_query("season/stock_ages"), frames, noise=NOISE)
    wide = rows.pivot(index="age", columns="stock")
    return wide["uncapped"][list(parts.stocks)], wide["capped"][list(parts.stocks)]


def _as_stored(fish: pd.DataFrame) -> pd.DataFrame:
    """Fish of "other" ages have no brood year, so they are stored as not aged."""
    return fish.rename(index={"other": ""}).rename_axis(index="age", columns="stock")
