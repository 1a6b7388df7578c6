"""The built-in forecast methods, one module per family. Each lists its own in `METHODS`."""

import importlib
import pkgutil

from weirhouse.plugin import Method, hookimpl


@hookimpl
def weirhouse_methods() -> list[type[Method]]:
    names = (module.name for module in pkgutil.iter_modules(__path__))
    modules = (importlib.import_module(f"{__name__}.{name}") for name in names)
    return [method for module in modules for method in getattr(module, "METHODS", ())]
