"""A plan's settings and exclusions, in the form in which a leaflet prints them."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Collection, Iterator
from typing import Any

from weirhouse.ages import parse_age
from weirhouse.plan.forecast import Outlook
from weirhouse.plan.plan import Plan
from weirhouse.report.text import plain_age
from weirhouse.wording import year_list

Row = dict[str, Any]


def settings_text(settings: Row, notation: str) -> str:
    """ "years = 5; broods = 1962-1970", without the settings that have no value."""

    def named(name: str) -> str:
        is_age = name[:1].isdigit() and not name.isdigit()
        return plain_age(name, notation) if is_age else name.replace("_", " ")

    return "; ".join(
        f"{named(name)} = {_shown(value, name, notation)}"
        for name, value in settings.items()
        if value not in (None, [], {}, "")
        and name not in ("min_years", "issuer")  # Neither shapes the forecast.
    )


def _shown(value: Any, name: str = "", notation: str = "european") -> str:
    if isinstance(value, list) and all(isinstance(item, int) and item > 1800 for item in value):
        return year_list(value)
    if isinstance(value, list):
        return ", ".join(_shown(item, notation=notation) for item in value)
    if isinstance(value, dict):
        return f"({settings_text(value, notation).replace('; ', ', ')})"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) or (isinstance(value, int) and value >= 10_000):
        return f"{value:,.10g}"
    return str(value).replace("_", " ") if name == "name" else str(value)


def _uses(plan: Plan, methods: list[Row], stocks: Collection[str]) -> Iterator[tuple[Row, Row]]:
    """Where each method with several sets of settings is used, and what that rule sets."""
    uses = Counter(method["name"] for method in methods)
    titles = {method["name"]: method["title"] for method in methods}
    ages_differ = len({rule.ages for rule in plan.forecast}) > 1
    for rule in (*plan.forecast, *plan.outlook):
        for choice in (*rule.methods, *filter(None, [rule.fallback]), *rule.corroborate):
            if uses[choice.name] > 1 and (not rule.stocks or set(stocks) & set(rule.stocks)):
                used_for = {
                    "scenario": rule.name if isinstance(rule, Outlook) else None,
                    "stocks": list(rule.stocks),
                    "ages": list(rule.ages) if ages_differ else [],
                    "title": choice.label or titles[choice.name],
                }
                yield used_for, choice.model_extra or {}


def rule_settings(plan: Plan, methods: list[Row], stocks: Collection[str]) -> list[Row]:
    """What each rule sets, as text."""
    return [
        used_for | {"settings": text}
        for used_for, settings in _uses(plan, methods, stocks)
        if (text := settings_text(settings, plan.report.ages))
    ]


def excluded_years(plan: Plan, stocks: Collection[str]) -> list[Row]:
    return [
        {
            **exclusion.model_dump(mode="json"),
            "brood_years": year_list(exclusion.brood_years),
            "return_years": year_list(exclusion.return_years),
        }
        for exclusion in plan.exclude
        if not exclusion.drops_methods
        and (not exclusion.stocks or set(stocks) & set(exclusion.stocks))
    ]


def setting_rows(plan: Plan, methods: list[Row], stocks: Collection[str]) -> list[Row]:
    """Each value that a plan's methods were given, with the `age` or `year` that it is for.

    A method with one set of settings lists them all; otherwise each rule lists those it sets.
    """
    methods = [method for method in methods if not method["method"].startswith("auto")]
    uses = Counter(method["name"] for method in methods)
    everywhere: Row = {"scenario": None, "stocks": [], "ages": []}
    given = [
        (everywhere | {"title": method["title"]}, json.loads(method["json"]))
        for method in methods
        if uses[method["name"]] == 1 and plan.forecast
    ]
    return [
        {**used_for, "use": number, **row}
        for number, (used_for, settings) in enumerate([*given, *_uses(plan, methods, stocks)])
        for row in _flattened(settings, ())
    ]


def _flattened(value: Any, path: tuple[str, ...]) -> Iterator[Row]:
    if value in (None, [], {}, "") or {"min_years", "issuer"} & set(path):
        return
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _flattened(inner, (*path, str(key)))
        return
    if isinstance(value, list) and isinstance(value[0], dict):
        for item in value:
            rest = {key: inner for key, inner in item.items() if key != "name"}
            yield from _flattened(rest, (*path, str(item.get("name", ""))))
        return
    year = next((key for key in path if re.fullmatch(r"\d{4}", key)), None)
    age = None if year else next((k for k in path if re.fullmatch(r"[\dx][._]\d", k)), None)
    words = [f"age {key}" if key[:1].isdigit() else key for key in path if key not in (year, age)]
    if "reason" in words:
        words = [*words[:-1], "basis"]
    yield {
        "setting": ", ".join(words).replace("_", " "),
        "year": year and int(year),
        "age": age and parse_age(age).label,
        "value": _shown(value, path[-1]),
    }
