"""Finds the method to check, and words the verdict."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from weirhouse.errors import WeirhouseError
from weirhouse.forecast.authoring.conformance import examine
from weirhouse.forecast.hosting.method import Method
from weirhouse.forecast.hosting.registry import Registry, configured, require_method
from weirhouse.store import Database


class Nonconformance(WeirhouseError, AssertionError):
    """A method failed the check. The message has a line for each fault."""


def check(
    method: str | type[Method] | Method,
    settings: Mapping[str, Any] | None,
    plugins: Path | None,
    database: Database | None,
    stock: str | None,
    year: int | None,
) -> int:
    """The number of forecasts checked, on a copy of `database` or else on made-up rivers."""
    if method == "auto":
        raise WeirhouseError("auto is a weighted mix of methods. Check each of them by name.")
    if isinstance(method, str):
        registry = Registry(plugins)
        if method not in registry.methods and registry.problems:
            raise Nonconformance(f"{method} did not load. {' '.join(registry.problems)}")
        method = registry.make(method, dict(settings or {}))
    elif isinstance(method, type):
        method = configured(method, settings or {})
    elif settings:
        raise WeirhouseError("Give settings with a method's class or name, not with an instance.")
    require_method(type(method))
    [verdict] = examine([method], database, stock, year)
    if verdict.faults:
        lines = (f"\n  {rule}: {case}." for rule, case in verdict.faults.items())
        raise Nonconformance(f"{method.name} does not conform.{''.join(lines)}")
    return verdict.forecasts
