"""Splitting two stocks by the age composition of their mixture."""

from __future__ import annotations

from dataclasses import asdict

import numpy as np
import pandas as pd

from weirhouse.plan.split_methods import AgeComposition
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import Estimate, Unworkable
from weirhouse.season.parts import Fork
from weirhouse.season.unsaved import Chosen
from weirhouse.stats.mixtures import Z_95, Standard, fredin_worlund, polynomial_anova


def by_age_composition(
    counted: Counted, chosen: Chosen, fork: Fork, method: AgeComposition
) -> Estimate:
    if method.age in method.pool:
        raise Unworkable(f"the marker age {method.age} cannot be pooled")
    first, second = (_marker(counted, side, method.age) for side in (fork.first, fork.second))
    if abs(first.share - second.share) <= Z_95 * np.sqrt(first.variance + second.variance):
        raise Unworkable(
            f"age {method.age} is {first.share:.1%} of {fork.first} and {second.share:.1%} of "
            f"{fork.second}, which is too alike to tell them apart"
        )
    ages, sizes = _parent_ages(counted, chosen, fork, method)
    if len(ages) < method.degree + 2:
        raise Unworkable(
            f"a polynomial of degree {method.degree} needs {method.degree + 2} sampling dates, "
            f"and there are {len(ages)}"
        )
    mixed = ages.reindex(columns=[method.age], fill_value=0.0)[method.age].to_numpy()
    shares, half_widths = fredin_worlund(mixed, sizes.to_numpy(float), first, second)
    days = counted.season.day(ages.index).to_numpy(float)
    coefficients, terms = polynomial_anova(days - days.mean(), shares, method.degree)
    c0, c1, c2, c3 = np.pad(coefficients, (0, 3 - method.degree))
    points = {"date": ages.index, "sampled": sizes.to_numpy(), "observed": mixed, "share": shares}
    return Estimate(
        "polynomial",
        f"Age {method.age} is {first.share:.1%} of {fork.first} and {second.share:.1%} of "
        f"{fork.second}; a polynomial of degree {method.degree} joins {len(days)} sampling dates",
        *(days.mean(), c0, c1, c2, c3),
        first_day=int(days.min()),
        last_day=int(days.max()),
        details={
            "split_sample": pd.DataFrame(points).assign(half_width=half_widths).to_dict("records"),
            "split_anova": [asdict(term) for term in terms],
        },
    )


def _marker(counted: Counted, stock: str, age: str) -> Standard:
    fish = counted.standard(stock)
    return Standard(fish.get(age, 0.0) / fish.sum(), fish.sum())


def _parent_ages(
    counted: Counted, chosen: Chosen, fork: Fork, method: AgeComposition
) -> tuple[pd.DataFrame, pd.Series]:
    """The smoothed ages on each sampling date, less those of the stocks outside the fork.

    An age that the subtraction takes below zero is set to zero, and the rest are rescaled.
    """

    def pooled(ages: pd.Series) -> pd.Series:
        return ages.groupby(lambda age: "pooled" if age in method.pool else age).sum()

    rows = counted.sampling_dates
    if rows.empty:
        raise Unworkable("the run has no dated age samples")
    ages = rows.pivot(index="date", columns="age", values="proportion").apply(pooled, axis=1)
    shares = counted.daily_shares(ages.index, chosen)
    for step, is_second in counted.parts.path(fork.parent):
        outside = step.first if is_second else step.second
        other = pooled(counted.standard(outside))
        others = np.outer(shares[outside], other / other.sum())
        ages = ages.sub(pd.DataFrame(others, ages.index, other.index), fill_value=0.0)
    ages = ages[shares[fork.parent] >= method.least_share].clip(lower=0)
    return ages.div(ages.sum(axis=1), axis=0), rows.groupby("date")["aged"].max()[ages.index]
