"""Finds forecast methods: in the `weirhouse` entry-point group, and in a folder of files."""

from __future__ import annotations

import re
import sys
import traceback
from collections.abc import Callable, Mapping
from functools import partial
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any

import pluggy
from pydantic import ValidationError

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.files import read_text
from weirhouse.forecast.hosting import method as hooks
from weirhouse.forecast.hosting.method import Method
from weirhouse.forecast.hosting.prints import prints_to_stderr
from weirhouse.forecast.hosting.table import BadRead
from weirhouse.settings import explain

RESERVED = ("auto", "average", "sum", "pooled", "allocated", "cross_validation", "sum_of_bounds")
NOT_PLUGINS = ("_", ".", "test_", "conftest.", "setup.")
TEXTS = ("title", "description", "equation", "reference", "family")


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
        for path in plugin_files(folder) if folder else []:
            self._add(path.name, partial(load_file, path), path)

    def make(self, name: str, settings: dict[str, Any]) -> Method:
        """The named method with these settings."""
        return configured(self.methods[choose("method", name, self.methods)], settings)

    def _add(self, origin: str, load: Callable[[], object], path: Path | None = None) -> None:
        try:
            with prints_to_stderr():
                plugin = load()
            self.manager.register(plugin, f"{origin} {id(plugin)}")
            others = self.manager.get_plugins() - {plugin}
            offered = self.manager.subset_hook_caller("weirhouse_methods", others)()
            if not offered:
                raise ValueError(
                    "it has no weirhouse_methods() that is marked @hookimpl and returns a list"
                )
            methods = [offered[0]] if isinstance(offered[0], type) else list(offered[0])
        except (Exception, SystemExit) as error:
            self._report(f"The plugin {origin} was skipped: {_cause(error, path)}")
            return
        for method in methods:
            try:
                self._add_method(method, origin, path is not None)
            except Exception as error:
                self._report(f"A method of the plugin {origin} was skipped: {error}")

    def _add_method(self, method: Any, origin: str, is_file: bool) -> None:
        require_method(method)
        if holder := self.origins.get(method.name):
            if not is_file or holder == "builtin" or holder.endswith((".py", ".sql")):
                raise ValueError(f'{holder} already has the name "{method.name}"')
            note(f"{method.name} is taken from {origin}, not from the installed {holder}.")
        self.methods[method.name], self.origins[method.name] = method, origin

    def _report(self, problem: str) -> None:
        problem = problem if problem.endswith((".", "?")) else f"{problem}."
        self.problems.append(problem)
        warn(problem)


def configured(method: type[Method], settings: Mapping[str, Any]) -> Method:
    try:
        return method(**settings)
    except ValidationError as error:
        raise WeirhouseError(f"Method {method.name}: {explain(error)}") from error
    except Exception as error:  # Its validators are a plugin's code.
        raise WeirhouseError(f"Method {method.name}: {type(error).__name__}: {error}") from error


def require_method(method: Any) -> None:
    """Refuse a class that would otherwise fail later, in the middle of someone's run."""
    if not (isinstance(method, type) and issubclass(method, Method)):
        raise TypeError(f"{method!r} is not a subclass of Method")
    name = getattr(method, "name", "")
    if not (isinstance(name, str) and re.fullmatch(r"\w+", name)) or name.lower() in RESERVED:
        raise ValueError(f"{method.__name__} needs a name of its own, in letters, digits and _")
    for attribute in TEXTS:
        if not isinstance(getattr(method, attribute, None), str):
            raise TypeError(f"the {attribute} of {name} must be text, with no type annotation")
    reads = getattr(method, "reads", None)
    if not isinstance(reads, Mapping) or not all(isinstance(q, str) for q in reads.values()):
        raise TypeError(f"the reads of {name} must be a dictionary of select statements")


def plugin_files(folder: Path) -> list[Path]:
    """The folder's own files, and the module of each package that `new method` wrote in it."""
    if not folder.is_dir():
        raise WeirhouseError(f"--plugins {folder} is not a folder.")
    inside = sorted(folder.iterdir())
    files = [path for path in inside if not path.name.startswith(NOT_PLUGINS)]
    files += [path / f"weirhouse_{path.name}.py" for path in inside if path.is_dir()]
    return [path for path in files if path.suffix.lower() in (".py", ".sql") and path.is_file()]


def load_file(path: Path) -> ModuleType:
    """A `.py` or `.sql` file as a plugin. Neither is cached, so an edit always takes effect."""
    module = ModuleType(f"weirhouse_plugin_{path.stem}")
    module.__file__ = str(path)
    if path.suffix.lower() == ".sql":
        from weirhouse.forecast.hosting.sql_method import sql_method

        methods = [sql_method(path)]
        vars(module)["weirhouse_methods"] = hooks.hookimpl(lambda: methods)
    else:
        sys.modules[module.__name__] = module  # Pydantic looks here to resolve annotations.
        exec(compile(read_text(path), str(path), "exec", dont_inherit=True), vars(module))
    return module


def _cause(error: BaseException, path: Path | None) -> str:
    if isinstance(error, BadRead | WeirhouseError):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(path)]
    place = f"line {lines[-1]}: " if lines else ""
    if bare := re.search(r"non-annotated attribute was detected: `(\w+)", str(error)):
        hint = nearest(bare[1], Method.__class_vars__, "A setting needs a type: years: int = 5.")
        return f'{place}a method has no attribute "{bare[1]}". {hint}'
    return f"{place}{type(error).__name__}: {str(error).partition(chr(10))[0]}"
