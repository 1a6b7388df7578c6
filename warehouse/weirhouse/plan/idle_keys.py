"""Refuses a key that asks for something that the forecast would not do.

This is checked when a plan is to be run, not when it is read, so that a stored run always opens. A
key that is left at its default asks for nothing.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import combinations

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError
from weirhouse.plan.forecast import Interval, Rule
from weirhouse.plan.plan import Plan

AUTO_RULE = 'add a [[forecast]] table with methods = "auto"'


def refuse_idle_keys(plan: Plan) -> None:
    sentences = [
        f"{key} has no effect, because {cause}. Delete it, or {remedy}."
        for key, cause, remedy in _idle_keys(plan)
    ]
    if sentences:
        raise WeirhouseError(f"Plan {plan.name}: {' '.join(sentences)}")


def check_order_of_rules(plan: Plan, groups: Collection[str]) -> None:
    """A rule that a later one covers in full is idle, as when an override comes before auto.

    A plan that could have been written before rules had auto or reasons is only warned, and runs.
    """
    for (first, rule), (second, later) in combinations(enumerate(plan.forecast, start=1), 2):
        if later.covers(rule, groups):
            sentence = (
                f"Plan {plan.name}: forecast {first} has no effect, because forecast {second} "
                "covers the same stocks and ages, and the later rule holds. Delete it, or move it."
            )
            if rule.reason or plan.uses_auto:
                raise WeirhouseError(sentence)
            warn(sentence)


def _idle_keys(plan: Plan) -> Iterator[tuple[str, str, str]]:
    if plan.auto.include and not plan.uses_auto:
        yield "[auto]", "no rule names auto", f"{AUTO_RULE} before the others"
    interval, usual = plan.interval, Interval()
    if not plan.forecast:
        for key in ("method", "total"):
            if getattr(interval, key) != getattr(usual, key):
                yield f"interval, {key}", "with no rule, auto makes its own intervals", AUTO_RULE
    if interval.divisor != usual.divisor and not (interval.from_errors or plan.posterior):
        yield "interval, divisor", "no interval comes from past errors", 'set method = "hindcast"'
    for table, rules in (("forecast", plan.forecast), ("outlook", plan.outlook)):
        for number, rule in enumerate(rules, start=1):
            is_set = rule.significance != Rule.model_fields["significance"].default
            if is_set and rule.combine != "largest_f":
                key = f"{table} {number}, significance"
                yield key, f'combine is "{rule.combine}"', 'set combine = "largest_f"'
    for number, member in enumerate(plan.pool.member if plan.pool else (), start=1):
        if member.ages and not member.method:
            key = f"pool, member {number}, ages"
            yield key, "the member is the whole of the plan's rules", "give it a method"
