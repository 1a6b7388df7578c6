"""The forecast methods that plugins offer, as Python classes or as SQL files."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from weirhouse.errors import WeirhouseError
from weirhouse.extensions.finding import Offers, configured, require_class
from weirhouse.extensions.hooks import hookimpl
from weirhouse.forecast.hosting.method import Method
from weirhouse.forecast.hosting.table import BadRead

__all__ = ["RESERVED", "Registry", "configured", "require_method"]

RESERVED = ("auto", "average", "sum", "pooled", "allocated", "cross_validation", "sum_of_bounds")
TEXTS = ("title", "description", "equation", "reference", "family")


class Registry(Offers[Method]):
    """One warehouse's forecast methods."""

    hook = "weirhouse_methods"
    noun = "method"
    base = Method
    suffixes = (".py", ".sql")
    plain_errors = (BadRead, WeirhouseError)

    @property
    def methods(self) -> dict[str, type[Method]]:
        return self.classes

    def require(self, offered: Any) -> None:
        require_method(offered)

    def load_file(self, path: Path) -> ModuleType:
        if path.suffix.lower() != ".sql":
            return super().load_file(path)
        from weirhouse.forecast.hosting.sql_method import sql_method

        module, methods = ModuleType(f"weirhouse_plugin_{path.stem}"), [sql_method(path)]
        vars(module)[self.hook] = hookimpl(lambda: methods)
        return module


def require_method(method: Any) -> None:
    require_class(method, Method, RESERVED, TEXTS)
    reads = getattr(method, "reads", None)
    if not isinstance(reads, Mapping) or not all(isinstance(q, str) for q in reads.values()):
        raise TypeError(f"the reads of {method.name} must be a dictionary of select statements")
