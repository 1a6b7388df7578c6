"""Runs each split's methods, from the whole run down."""

from __future__ import annotations

from dataclasses import dataclass

from weirhouse.errors import WeirhouseError
from weirhouse.plan import split_methods
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import Estimate, Unworkable
from weirhouse.season.parts import Fork
from weirhouse.season.splits.by_ages import by_age_composition
from weirhouse.season.splits.by_totals import by_given_totals, by_return_per_spawner, by_survey
from weirhouse.season.splits.curves import fitted_curve, given_curve
from weirhouse.season.unsaved import Chosen


@dataclass(frozen=True)
class Worked:
    fork: Fork
    method: split_methods.AnyMethod
    estimate: Estimate

    @property
    def weight(self) -> float:
        used = self.fork.plan.used
        return 1 / len(used) if self.method.title in used else 0.0


def split_run(counted: Counted) -> list[Worked]:
    """A method that the result needs must work. One that is only compared may fail, with a note."""
    worked: list[Worked] = []
    for fork in counted.parts.forks:
        chosen = chosen_estimates(worked)
        for method in fork.plan.methods:
            try:
                worked.append(Worked(fork, method, estimate(counted, chosen, fork, method)))
            except Unworkable as error:
                failure = f'"{method.title}" cannot split {fork.first} from {fork.second}: {error}.'
                if method.title in fork.plan.used:
                    raise WeirhouseError(failure) from error
                counted.season.note(failure)
    return worked


def chosen_estimates(worked: list[Worked], by_survey: bool = False) -> Chosen:
    """The plan's choice for each fork or, if asked, its survey wherever it has one."""
    chosen: Chosen = {}
    for one in worked:
        if one.weight:
            chosen.setdefault(one.fork.number, []).append(one.estimate)
    for one in reversed(worked if by_survey else []):
        if isinstance(one.method, split_methods.Survey):
            chosen[one.fork.number] = [one.estimate]
    return chosen


def estimate(
    counted: Counted, chosen: Chosen, fork: Fork, method: split_methods.AnyMethod
) -> Estimate:
    match method:
        case split_methods.GivenCurve():
            return given_curve(counted.season, method)
        case split_methods.FittedCurve():
            return fitted_curve(counted.season, counted.parts, fork, method)
        case split_methods.Survey():
            return by_survey(counted, fork, method)
        case split_methods.AgeComposition():
            return by_age_composition(counted, chosen, fork, method)
        case split_methods.ReturnPerSpawner():
            return by_return_per_spawner(counted, chosen, fork, method)
        case split_methods.GivenTotals():
            return by_given_totals(counted, chosen, fork, method)
