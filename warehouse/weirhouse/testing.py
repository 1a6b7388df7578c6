"""For the authors of forecast methods: one check that any method should pass."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from weirhouse.api.warehouse import Warehouse
from weirhouse.forecast.authoring.check import Nonconformance, check
from weirhouse.forecast.hosting.method import Method

__all__ = ["Nonconformance", "check_method"]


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
    folder = Path(plugins) if plugins else warehouse.plugins if warehouse else None
    return check(method, settings, folder, warehouse.database if warehouse else None, stock, year)
