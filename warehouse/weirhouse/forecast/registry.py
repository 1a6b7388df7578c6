"""Finds forecast methods: in the `weirhouse` entry-point group, and in a folder of files."""

from __future__ import annotations

import importlib.util
import logging
import re
import sys
from collections.abc import Callable
from functools import partial
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy
from pydantic import ValidationError

from weirhouse.errors import WeirhouseError, choose
from weirhouse.forecast import method as hooks
from weirhouse.forecast.method import Method
from weirhouse.settings import explain

log = logging.getLogger("weirhouse")
RESERVED = ("auto", "average", "sum", "pooled", "allocated", "cross_validation", "sum_of_bounds")


class Registry:
    """One warehouse's plugin manager. A broken plugin is named, and the others go on."""

    def __init__(self, folder: Path | None = None) -> None:
        self.manager = pluggy.PluginManager("weirhouse")
        self.manager.add_hookspecs(hooks)
        self.methods: dict[str, type[Method]] = {}
        self.origins: dict[str, str] = {}
        self.problems: list[str] = []
        installed = entry_points(group="weirhouse")
        for entry in sorted(installed, key=lambda entry: (entry.name != "builtin", entry.name)):
            self._add(entry.name, entry.load)
        if folder is not None:
            if not folder.is_dir():
                raise WeirhouseError(f"--plugins {folder} is not a folder.")
            for path in sorted(folder.glob("*.py")):
                if not path.name.startswith(("_", "test_")):
                    self._add(path.name, partial(_import_file, path))

    def make(self, name: str, settings: dict[str, Any]) -> Method:
        """The named method with these settings."""
        method = self.methods[choose("method", name, self.methods)]
        try:
            return method(**settings)
        except ValidationError as error:
            raise WeirhouseError(f"Method {name}: {explain(error)}") from error

    def _add(self, origin: str, load: Callable[[], object]) -> None:
        try:
            plugin = load()
            self.manager.register(plugin, origin)
            others = self.manager.get_plugins() - {plugin}
            offered = self.manager.subset_hook_caller("weirhouse_methods", others)()
            if not offered:
                raise ValueError("it has no weirhouse_methods() marked @hookimpl")
            for method in offered[0]:
                self._add_method(method, origin)
        except (Exception, SystemExit) as error:
            self._report(f"The plugin {origin} was skipped: {type(error).__name__}: {error}")

    def _add_method(self, method: Any, origin: str) -> None:
        if not (isinstance(method, type) and issubclass(method, Method)):
            raise TypeError(f"{method!r} is not a subclass of Method")
        name = getattr(method, "name", "")
        if not re.fullmatch(r"\w+", name) or name in RESERVED:
            raise ValueError(f"{method.__name__} needs a name of its own, in letters and _")
        if name in self.methods:
            self._report(
                f"{origin}: {name} was skipped, because {self.origins[name]} has that name."
            )
        else:
            self.methods[name], self.origins[name] = method, origin

    def _report(self, problem: str) -> None:
        self.problems.append(problem)
        log.warning("%s", problem)


def _import_file(path: Path) -> object:
    spec = importlib.util.spec_from_file_location(f"weirhouse_plugin_{path.stem}", path)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    sys.modules[spec.name] = module  # Pydantic looks here to resolve annotations.
    spec.loader.exec_module(module)
    return module
