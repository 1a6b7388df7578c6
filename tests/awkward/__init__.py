"""A warehouse in which no view is empty. Each module here has a `fill`, and `base` goes first.

A module's `MEANINGS` says which columns the words of its views' grains name.
"""

import importlib
import pkgutil

NAMES = sorted((module.name for module in pkgutil.iter_modules(__path__)), key="base".__ne__)
MODULES = [importlib.import_module(f"{__name__}.{name}") for name in NAMES]
FURTHER_MEANINGS = {k: v for each in MODULES for k, v in getattr(each, "MEANINGS", {}).items()}


def fill_awkwardly(warehouse):
    for module in MODULES:
        module.fill(warehouse)
    return warehouse
