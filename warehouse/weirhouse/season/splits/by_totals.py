"""Splits that give one share for the whole season: surveys, return per spawner, given totals."""

from __future__ import annotations

import numpy as np

from weirhouse.ages import parse_age
from weirhouse.plan.split_methods import GivenTotals, ReturnPerSpawner, Survey
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import KINDS, Estimate, Unworkable
from weirhouse.season.parts import Fork
from weirhouse.season.unsaved import Chosen


def by_survey(counted: Counted, fork: Fork, method: Survey) -> Estimate:
    """The second part's share of the aerial counts, which takes exploitation to be equal."""
    share, basis = method.share, "given in the plan"
    if share is None:
        first, second = (_aerial_count(counted, side) for side in (fork.first, fork.second))
        if not first + second:
            raise Unworkable("the aerial surveys saw no fish")
        share, basis = second / (first + second), f"{second:,.0f} of {first + second:,.0f} fish"
    basis = f"{fork.second} is {share:.1%} of the surveyed spawners ({basis})"
    return Estimate("constant", basis, catch_share=share, escapement_share=share)


def _aerial_count(counted: Counted, part: str) -> float:
    rows = counted.season.read("aerial_counts")
    seen = dict(zip(rows["stock"].str.casefold(), rows["fish"], strict=True))
    names = [part] if part.casefold() in seen else counted.parts.stocks_in(part)
    for name in names:
        if name.casefold() not in seen:
            raise Unworkable(f"{name} has no aerial count for {counted.season.year}")
    return float(sum(seen[name.casefold()] for name in names))


def by_return_per_spawner(
    counted: Counted, chosen: Chosen, fork: Fork, method: ReturnPerSpawner
) -> Estimate:
    """return = ratio x parent spawners / the age's share, and catch = return - escapement."""
    survey = next((other for other in fork.plan.methods if isinstance(other, Survey)), None)
    if survey is None:
        raise Unworkable("it takes the escapement from a survey method, and the split has none")
    total_age = parse_age(method.age).total
    if total_age is None:
        raise Unworkable(f"age {method.age} does not give a brood year")
    brood_year = counted.season.year - total_age
    rows = counted.season.read("parent_spawners", stock=fork.second, brood=brood_year)
    if rows.empty:
        raise Unworkable(f"{fork.second} has no spawners for {brood_year}")
    spawners, age_share = float(rows["spawners"].iloc[0]), method.age_share
    if age_share is None:
        standard = counted.standard(fork.second)
        age_share = standard.get(method.age, 0.0) / standard.sum()
        if not age_share:
            raise Unworkable(f"the standard of {fork.second} has no fish of age {method.age}")
    surveyed = {**chosen, fork.number: [by_survey(counted, fork, survey)]}
    escapement = counted.total(fork.second, surveyed)[1]
    catch = method.ratio * spawners / age_share - escapement
    basis = (
        f"{spawners:,.0f} spawners in {brood_year} returned {method.ratio:g} fish each at age "
        f"{method.age}, which is {age_share:.1%} of {fork.second}; its escapement is the survey's"
    )
    return _from_totals(counted, chosen, fork, (catch, escapement), basis)


def by_given_totals(counted: Counted, chosen: Chosen, fork: Fork, method: GivenTotals) -> Estimate:
    totals = (method.catch, method.escapement)
    return _from_totals(counted, chosen, fork, totals, "Totals given in the plan")


def _from_totals(
    counted: Counted, chosen: Chosen, fork: Fork, totals: tuple[float, float], basis: str
) -> Estimate:
    """The constant shares that give the second part this catch and escapement."""
    divisible, fixed = counted.divisible(fork, chosen)
    for kind, fish, least, most in zip(KINDS, totals, fixed, fixed + divisible, strict=True):
        if not least - 1e-6 <= fish <= most + 1e-6:
            raise Unworkable(
                f"it puts the {kind} of {fork.second} at {fish:,.0f}, where the counts allow "
                f"{least:,.0f} to {most:,.0f}"
            )
    catch, escapement = np.clip((totals - fixed) / np.where(divisible > 0, divisible, 1), 0, 1)
    return Estimate("constant", basis, catch_share=catch, escapement_share=escapement)
