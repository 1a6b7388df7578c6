"""Adds judgement to a plan's TOML, and keeps its comments and layout."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import tomlkit
from tomlkit.items import AoT

from weirhouse.plan.forecast import MethodChoice, Rule
from weirhouse.plan.plan import Plan

Row = dict[str, Any]


def with_table(text: str, name: str, keys: Row, drop: Callable[[int], bool] | None = None) -> str:
    """The plan with a `[[name]]` table at its end, less the earlier ones whose place is dropped."""
    document = tomlkit.parse(text)
    if name in document:
        tables = _tables(document, name)
        for place in reversed(range(len(tables))):
            if drop and drop(place):
                del tables[place]
        if not tables:
            del document[name]
    table = tomlkit.table()
    table.update({key: _inline(value) for key, value in keys.items() if value not in (None, [])})
    added = tomlkit.dumps({name: AoT([table])})
    return f"{tomlkit.dumps(document).rstrip()}\n\n{added}".lstrip("\n")


def with_override(text: str, plan: Plan, keys: Row) -> str:
    """A last rule, in place of any earlier ones that it covers in full.

    Ages that its methods decline fall back on auto or the mean, so that there is still a total.
    """
    new = Rule(**{key: value for key, value in keys.items() if value is not None})
    used = {choice.label or choice.name for choice in new.methods}
    fallback = "auto" if plan.uses_auto else "mean"
    rules = plan.forecast or (Rule(methods=(MethodChoice(name="auto"),)),)
    beside = [
        choice.model_dump(exclude_none=True)
        for choice in rules[0].corroborate
        if (choice.label or choice.name) not in {*used, fallback}
    ]
    more = {"fallback": None if fallback in used else fallback, "corroborate": beside}
    text = _with_rules(text, plan)
    return with_table(text, "forecast", keys | more, lambda place: new.covers(rules[place]))


def with_corroboration(text: str, plan: Plan, methods: Sequence[Any]) -> str:
    """Each rule also shows these methods beside its answer."""
    document = tomlkit.parse(_with_rules(text, plan))
    labels = [(choice := MethodChoice.model_validate(m)).label or choice.name for m in methods]
    for table in _tables(document, "forecast"):
        used = {choice.label or choice.name for choice in Rule(**table.unwrap()).choices}
        shown = table.unwrap().get("corroborate", [])
        added = [method for method, label in zip(methods, labels, strict=True) if label not in used]
        if added:
            table["corroborate"] = _inline(
                [*(shown if isinstance(shown, list) else [shown]), *added]
            )
    return tomlkit.dumps(document)


def _with_rules(text: str, plan: Plan) -> str:
    """A plan with no rule is auto's, and must say so before it has any other."""
    return text if plan.forecast else with_table(text, "forecast", {"methods": "auto"})


def _tables(document: tomlkit.TOMLDocument, name: str) -> AoT:
    """The `[[name]]` tables. One written as `[name]` or inline is first put in that form."""
    found: Any = document[name]
    if not isinstance(found, AoT):
        del document[name]
        tables = tomlkit.aot()
        for each in found if isinstance(found, list) else [found]:
            tables.append(each if isinstance(each, tomlkit.items.Table) else each.unwrap())
        document[name] = found = tables
    return found


def _inline(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _inline(inner) for key, inner in value.items()})
        return table
    if isinstance(value, list | tuple):
        array = tomlkit.array()
        array.extend(map(_inline, value))
        return array
    return value
