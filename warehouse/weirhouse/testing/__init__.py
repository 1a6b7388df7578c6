"""For the authors of forecast methods: one check that any method should pass."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from weirhouse.api.warehouse import Warehouse
from weirhouse.errors import WeirhouseError
from weirhouse.forecast.authoring.conformance import examine
from weirhouse.forecast.hosting.method import Method
from weirhouse.forecast.hosting.registry import Registry, configured, require_method

__all__ = ["Nonconformance", "check_method"]


class Nonconformance(WeirhouseError, AssertionError):
    """A method failed the check. The message has a line for each fault."""


def check_method(
    method: str | type[Method] | Method,
    settings: Mapping[str, Any] | None = None,
    *,
    plugins: str | Path | None = None,
    warehouse: Warehouse | None = None,
    stock: str | None = None,
    year: int | None = None,
) -> int:
    """Raise `Nonconformance` unless the method conforms. Returns the number of forecasts checked.

    A method conforms if it has no sight of the future, repeats itself, gives finite and ordered
    results, and declines on too little data. `method` is a class, an instance, or the name of an
    installed method or of one in the folder `plugins`. It forecasts `year` for made-up rivers or,
    if it needs data that they lack, for a copy of `warehouse`.
    """
    if method == "auto":
        raise WeirhouseError("auto is a weighted mix of methods. Check each of them by name.")
    if isinstance(method, str):
        folder = plugins or (warehouse.plugins if warehouse else None)
        registry = Registry(Path(folder) if folder else None)
        if method not in registry.methods and registry.problems:
            raise Nonconformance(f"{method} did not load. {' '.join(registry.problems)}")
        method = registry.make(method, dict(settings or {}))
    elif isinstance(method, type):
        method = configured(method, settings or {})
    elif settings:
        raise WeirhouseError("Give settings with a method's class or name, not with an instance.")
    require_method(type(method))
    [verdict] = examine([method], warehouse.database if warehouse else None, stock, year)
    if verdict.faults:
        lines = (f"\n  {rule}: {case}." for rule, case in verdict.faults.items())
        raise Nonconformance(f"{method.name} does not conform.{''.join(lines)}")
    return verdict.forecasts
