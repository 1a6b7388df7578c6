"""Applies a plan's `[[forecast]]` rules to one year: methods, then ages, stocks and groups."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from weirhouse.errors import WeirhouseError
from weirhouse.forecast.combine import add_quantiles, weigh
from weirhouse.forecast.hosting.history import RECENT_YEARS, age_order
from weirhouse.forecast.hosting.host import NO_BROODS, Host, Outcome, Use
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.hosting.together import Together
from weirhouse.forecast.planned.membership import Membership
from weirhouse.forecast.planned.with_auto import use_of
from weirhouse.forecast.results import Estimate, Note, Part, StockResult, YearResult, summed
from weirhouse.plan.forecast import Rule
from weirhouse.store.tree import Stock, Tree
from weirhouse.wording import listed_in_prose

STATED = "stated"


@dataclass(frozen=True)
class ReadyRule:
    """A rule with its methods made. With `fills_in`, the fallback only completes a forecast."""

    rule: Rule
    methods: list[Use]
    fallback: Use | None
    corroborate: list[Use]
    fills_in: bool = False

    @classmethod
    def of(cls, rule: Rule, registry: Registry, fills_in: bool = False) -> ReadyRule:
        ready = cls(
            rule,
            [use_of(choice, registry) for choice in rule.methods],
            use_of(rule.fallback, registry) if rule.fallback else None,
            [use_of(choice, registry) for choice in rule.corroborate],
            fills_in,
        )
        labels = [use.label for use in ready.uses]
        for label in labels:
            if labels.count(label) > 1:
                raise WeirhouseError(f'A rule uses "{label}" twice. Give each use its own label.')
        return ready

    @property
    def uses(self) -> list[Use]:
        return [*self.methods, *([self.fallback] if self.fallback else []), *self.corroborate]


def sum_ages(result: StockResult, label: str) -> None:
    """Make the stock's answer the sum of its ages', if every one of them has an answer."""
    if all(age in result.final for age in result.outcomes):
        parts = [Part(result.stock, age, result.final[age]) for age in result.outcomes]
        methods = {part.estimate.method for part in parts}
        result.final[None] = summed(methods.pop() if len(methods) == 1 else label, parts)


def sum_group(results: YearResult, tree: Tree, group: Stock, label: str) -> None:
    """Make the group's answer the sum of its members', if every one of them has an answer."""
    result = results[group]
    members = [results[child] for child in tree.children(group) if not results[child].is_left_out]
    result.final, result.is_left_out = {}, not members
    if lacking := [member.stock.name for member in members if None not in member.final]:
        message = f"there is no total, because there is no forecast of {', '.join(lacking)}"
        result.notes.append(Note(label, None, "missing", message))
    if lacking or not members:
        return
    by_age = [_ages_of(member) for member in members]
    ages = {age for own in by_age for age in own} if all(by_age) else set()
    for age in sorted(ages, key=age_order) if ages != {""} else []:
        result.final[age] = summed(label, [own[age] for own in by_age if age in own])
    result.final[None] = summed(label, [Part(m.stock, None, m.final[None]) for m in members])


def _ages_of(member: StockResult) -> dict[str, Part]:
    """A run that is stated as a whole counts as not aged, so that the group keeps its ages."""
    ages = {a: Part(member.stock, a, own) for a, own in member.final.items() if a is not None}
    whole = member.final[None]
    return ages or ({"": Part(member.stock, None, whole)} if whole.method == STATED else {})


class Rules:
    def __init__(self, host: Host, rules: list[ReadyRule], hindcasts: range = range(0)) -> None:
        self.host = host
        self.together = Together(host, hindcasts)
        self.rules = rules
        self.membership = Membership(host)
        labels = {use.label for rule in rules for use in rule.methods}
        self.sum_label = labels.pop() if len(labels) == 1 else "sum"

    def apply(self, year: int, before: int | None = None) -> YearResult:
        """Every stock and group in `year`, from the data known before `before` (or `year`)."""
        results = {stock: self._stock(stock, year, before) for stock in self.host.tree.stocks}
        for group in self.host.tree.groups:
            self._keep_beside(results[group])
            sum_group(results, self.host.tree, group, self.sum_label)
        return results

    def _targets(self, stock: Stock, before: int) -> dict[str | None, ReadyRule]:
        """The rule for each age. A group is forecast directly only by a rule that names it."""
        current = self.host.histories[stock].before(before).current_ages
        targets: dict[str | None, ReadyRule] = {}
        for ready in self.rules:
            if stock.name in ready.rule.stocks or not (ready.rule.stocks or stock.is_group):
                by_age = ready.rule.by_age and all(use.method.by_age for use in ready.methods)
                ages = ready.rule.ages or (current if by_age else [])
                if not ready.rule.ages:
                    targets = {}
                if ages:
                    targets.pop(None, None)
                targets.update(dict.fromkeys(ages, ready) if ages else {None: ready})
        return targets

    def _stock(self, stock: Stock, year: int, before: int | None) -> StockResult:
        result = StockResult(stock, is_left_out=not self.membership.counts(stock, year, before))
        if end := self.membership.ending(stock, year):
            message = f"it is left out of the total from {end.from_year}: {end.reason}"
            result.notes.append(Note("ended", None, "judgement", message))
        if result.is_left_out:
            return result
        targets = self._targets(stock, before or year)
        for age, ready in targets.items():
            if reason := ready.rule.reason:
                names = listed_in_prose(use.label for use in ready.methods)
                message = f"it is forecast by {names}: {reason}"
                subject = age if ready.rule.ages else None
                result.notes.append(Note("override", subject, "judgement", message))
            outcomes = [self.together.outcome(use, stock, age, year, before) for use in ready.uses]
            result.outcomes[age] = outcomes
            admitted = [o for o in outcomes[: len(ready.methods)] if self._admit(result, o, age)]
            result.chosen[age] = weigh(ready.rule, admitted)
            for beside in outcomes[len(outcomes) - len(ready.corroborate) :]:
                self._admit(result, beside, age)
        has_own_answer = any(result.chosen.values())
        for age, ready in targets.items():
            if ready.fallback:
                self._fall_back(result, ready, age, has_own_answer or not ready.fills_in)
            self._answer(result, age)
        if None not in targets and (targets or not stock.is_group):
            self._sum_ages(result, before or year)
        if None in result.final and (ended := self.host.histories[stock].ended(before or year)):
            result.notes.append(Note(result.final[None].method, None, "warning", ended))
        return result

    def _admit(self, result: StockResult, outcome: Outcome, age: str | None) -> bool:
        use, admitted = outcome.use, True
        for exclusion in self.host.exclusions(use, result.stock, age):
            if exclusion.drops_methods and outcome.forecast:
                result.notes.append(Note(use.label, age, "excluded", exclusion.reason))
                admitted = False
            elif (
                exclusion.brood_years
                and outcome.forecast
                and not self._has_broods(result, use, age)
            ):
                result.notes.append(Note(use.label, age, "warning", NO_BROODS))
        return admitted

    def _has_broods(self, result: StockResult, use: Use, age: str | None) -> bool:
        """Whether the returns have a total age, or the method was given one."""
        history = self.host.histories[result.stock]
        own = history.before(int(history.years[0])).total_age(age)
        return bool(own or getattr(use.method, "total_age", None))

    def _fall_back(
        self, result: StockResult, ready: ReadyRule, age: str | None, allowed: bool
    ) -> None:
        outcome = result.outcomes[age][len(ready.methods)]
        if allowed and not result.chosen[age]:
            if outcome.forecast and self._admit(result, outcome, age):
                result.chosen[age] = [(outcome, 1.0)]
        elif ready.fills_in:
            del result.outcomes[age][len(ready.methods)]

    def _answer(self, result: StockResult, age: str | None) -> None:
        chosen = result.chosen[age]
        if not chosen:
            message = "no method in the plan gave a forecast that could be used"
            result.notes.append(Note(self.sum_label, age, "missing", message))
            return
        point = sum(weight * o.forecast.point for o, weight in chosen if o.forecast)
        # A method with no interval, such as an assumed value, takes the others' relative spread.
        spread = [(o, weight) for o, weight in chosen if o.quantiles is not None]
        centre = sum(weight * o.forecast.point for o, weight in spread if o.forecast)
        factor = 1.0 if len(spread) == len(chosen) else point / centre if centre else None
        quantiles = add_quantiles((o.quantiles, w * factor) for o, w in spread) if factor else None
        label = chosen[0][0].use.label if len(chosen) == 1 else "average"
        result.final[age] = Estimate(label, point, quantiles)

    def _sum_ages(self, result: StockResult, before: int) -> None:
        ages = list(result.outcomes)
        if not ages:
            message = 'no rule covers this stock; a first rule with methods = "auto" would'
            result.notes.append(Note(self.sum_label, None, "missing", message))
            return
        sum_ages(result, self.sum_label)
        if None in result.final:
            self._warn_of_ages_left_out(result, before)
        for label in dict.fromkeys(o.use.label for o in result.outcomes[ages[0]]):
            own = [
                Part(result.stock, age, Estimate(label, o.forecast.point, o.quantiles))
                for age in ages
                for o in result.outcomes[age]
                if o.forecast and o.use.label == label
            ]
            is_answer = None in result.final and result.final[None].method == label
            if len(own) == len(ages) and not is_answer:
                result.others.append((None, summed(label, own)))

    def _warn_of_ages_left_out(self, result: StockResult, before: int) -> None:
        past = self.host.histories[result.stock].before(before)
        is_aged = past.has_value[:, past.notations != "unaged"].any(axis=1)
        recent = (is_aged & (past.runs > 0)).nonzero()[0][-RECENT_YEARS:]
        covered = np.nansum([past.returns(age)[recent] for age in result.outcomes])
        if len(recent) and abs((share := covered / past.runs[recent].sum()) - 1) >= 0.005:
            message = f"the ages forecast made up {share:.1%} of recent runs"
            result.notes.append(Note(result.final[None].method, None, "warning", message))

    def _keep_beside(self, result: StockResult) -> None:
        """A forecast made for a group as a whole stands beside the sum of its members."""
        for age, estimate in result.final.items():
            if estimate.method in (self.sum_label, "average"):
                estimate = replace(estimate, method="whole_group")
            result.others.append((age, estimate))
        result.chosen = {}
