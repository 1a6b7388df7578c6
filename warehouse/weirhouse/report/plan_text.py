"""A plan's settings and exclusions, in the form in which a leaflet prints them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import Any

from weirhouse.plan.forecast import Outlook
from weirhouse.plan.plan import Plan
from weirhouse.report.text import plain_age
from weirhouse.wording import year_list

Row = dict[str, Any]


def settings_text(settings: Row, notation: str) -> str:
    """ "years = 5; broods = 1962-1970", without the settings that have no value."""

    def shown(value: Any, name: str = "") -> str:
        if isinstance(value, list) and all(isinstance(item, int) and item > 1800 for item in value):
            return year_list(value)
        if isinstance(value, list):
            return ", ".join(map(shown, value))
        if isinstance(value, dict):
            return f"({settings_text(value, notation).replace('; ', ', ')})"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, float) or (isinstance(value, int) and value >= 10_000):
            return f"{value:,.10g}"
        return str(value).replace("_", " ") if name == "name" else str(value)

    def named(name: str) -> str:
        is_age = name[:1].isdigit() and not name.isdigit()
        return plain_age(name, notation) if is_age else name.replace("_", " ")

    return "; ".join(
        f"{named(name)} = {shown(value, name)}"
        for name, value in settings.items()
        if value not in (None, [], {}, "")
        and name not in ("min_years", "issuer")  # Neither shapes the forecast.
    )


def rule_settings(plan: Plan, methods: list[Row], stocks: Collection[str]) -> list[Row]:
    """What each rule sets, for the methods that are used with more than one set of settings."""
    uses = Counter(method["name"] for method in methods)
    titles = {method["name"]: method["title"] for method in methods}
    ages_differ = len({rule.ages for rule in plan.forecast}) > 1
    return [
        {
            "scenario": rule.name if isinstance(rule, Outlook) else None,
            "stocks": list(rule.stocks),
            "ages": list(rule.ages) if ages_differ else [],
            "title": choice.label or titles[choice.name],
            "settings": text,
        }
        for rule in (*plan.forecast, *plan.outlook)
        if not rule.stocks or set(stocks) & set(rule.stocks)
        for choice in (*rule.methods, *filter(None, [rule.fallback]), *rule.corroborate)
        if uses[choice.name] > 1
        and (text := settings_text(choice.model_extra or {}, plan.report.ages))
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
