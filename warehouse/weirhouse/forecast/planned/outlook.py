"""A plan's `[[outlook]]` scenarios: later years, forecast from what is known now."""

from __future__ import annotations

from weirhouse.forecast.hosting.host import Host
from weirhouse.forecast.planned.joined import Joined
from weirhouse.forecast.planned.rules import ReadyRule, Rules
from weirhouse.forecast.record import Record, place
from weirhouse.forecast.results import StockResult
from weirhouse.plan.forecast import Outlook


def add_outlook(record: Record, host: Host, scenario: Outlook, rule: ReadyRule, year: int) -> None:
    """A year before the forecast year is hindcast: it too sees only what was known before it.

    Excluded years stay out of the fits. Methods set aside do not: a scenario names its own.
    """
    years_only = (each for each in host.plan.exclude if not each.drops_methods)
    rules = Rules(host.excluding(years_only), [rule])
    for later in scenario.return_years(year):
        results = rules.apply(later, before=min(year, later))
        if host.plan.interval.total != "sum_of_bounds":
            Joined(host.tree, host.probabilities).add_up(results)
        for result in results.values():
            if result.outcomes or (result.final and not scenario.stocks):
                for age in dict.fromkeys([*result.outcomes, *result.final, None]):
                    _add(record, scenario.name, result, later, age)


def _add(record: Record, scenario: str, result: StockResult, year: int, age: str | None) -> None:
    estimate = result.final.get(age)
    row = {"scenario": scenario, **place(result.stock, year, "", age)}
    if estimate is None:
        reasons = [outcome.reason for outcome in result.outcomes.get(age, []) if outcome.reason]
        note = "; ".join(dict.fromkeys(reasons)) or "some of its parts have no forecast"
        record.add("forecast_outlook", **{**row, "method": None}, note=note)
        return
    lower, upper = (None, None) if estimate.quantiles is None else estimate.quantiles[-2:]
    row |= {"method": estimate.method, "point": estimate.point, "lower": lower, "upper": upper}
    record.add("forecast_outlook", **row)
