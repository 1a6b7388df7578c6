"""The built-in plugins, a module to a family. Each lists its `METHODS` or its `GOAL_MODELS`."""

import importlib
import pkgutil
from typing import Any

from weirhouse.plugin import GoalModel, Method, hookimpl


@hookimpl
def weirhouse_methods() -> list[type[Method]]:
    return _listed("METHODS")


@hookimpl
def weirhouse_goal_models() -> list[type[GoalModel]]:
    return _listed("GOAL_MODELS")


def _listed(listing: str) -> list[Any]:
    names = (module.name for module in pkgutil.iter_modules(__path__))
    modules = (importlib.import_module(f"{__name__}.{name}") for name in names)
    return [offered for module in modules for offered in getattr(module, listing, ())]
