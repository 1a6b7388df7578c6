"""Finds plugins: in the `weirhouse` entry-point group, and in a folder of files."""

from __future__ import annotations

import re
import sys
import traceback
from collections.abc import Callable, Mapping
from functools import partial
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any, ClassVar, Generic, TypeVar

import pluggy
from pydantic import ValidationError

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.extensions import hooks
from weirhouse.extensions.prints import prints_to_stderr
from weirhouse.files import read_text
from weirhouse.settings import Settings, explain

NOT_PLUGINS = ("_", ".", "test_", "conftest.", "setup.")
Offered = TypeVar("Offered", bound=Settings)


class Offers(Generic[Offered]):
    """The classes that plugins offer through one hook. A broken one is named, and the rest go on.

    A subclass says which hook, and what its classes must be.
    """

    hook: ClassVar[str]
    noun: ClassVar[str]
    base: type[Offered]
    suffixes: ClassVar[tuple[str, ...]] = (".py",)
    plain_errors: ClassVar[tuple[type[Exception], ...]] = (WeirhouseError,)
    """Errors whose own words are enough."""

    def __init__(self, folder: Path | None = None) -> None:
        self.manager = pluggy.PluginManager("weirhouse")
        self.manager.add_hookspecs(hooks)
        self.classes: dict[str, type[Offered]] = {}
        self.origins: dict[str, str] = {}
        self.problems: list[str] = []
        installed = entry_points(group="weirhouse")
        for entry in sorted(installed, key=lambda entry: (entry.name != "builtin", entry.name)):
            self._add(entry.name, entry.load)
        for path in plugin_files(folder, self.suffixes) if folder else []:
            self._add(path.name, partial(self.load_file, path), path)

    def make(self, name: str, settings: Mapping[str, Any]) -> Offered:
        """The named class with these settings."""
        return configured(self.classes[choose(self.noun, name, self.classes)], settings, self.noun)

    def require(self, offered: Any) -> None:
        """Refuse a class that would otherwise fail later, in the middle of someone's run."""
        raise NotImplementedError

    def load_file(self, path: Path) -> ModuleType:
        """A file as a plugin. It is not cached, so an edit always takes effect."""
        module = ModuleType(f"weirhouse_plugin_{path.stem}")
        module.__file__ = str(path)
        sys.modules[module.__name__] = module  # Pydantic looks here to resolve annotations.
        exec(compile(read_text(path), str(path), "exec", dont_inherit=True), vars(module))
        return module

    def _add(self, origin: str, load: Callable[[], object], path: Path | None = None) -> None:
        try:
            with prints_to_stderr():
                classes = self._offered_by(load(), origin)
        except (Exception, SystemExit) as error:
            self._report(f"The plugin {origin} was skipped: {self._cause(error, path)}")
            return
        for offered in classes:
            try:
                self._add_class(offered, origin, path is not None)
            except Exception as error:
                self._report(f"A {self.noun} of the plugin {origin} was skipped: {error}")

    def _offered_by(self, plugin: object, origin: str) -> list[Any]:
        self.manager.register(plugin, f"{origin} {id(plugin)}")
        marked = {caller.name for caller in self.manager.get_hookcallers(plugin) or ()}
        if self.hook not in marked and marked & vars(hooks).keys():
            return []  # It is a plugin of another kind.
        others = self.manager.get_plugins() - {plugin}
        offered = self.manager.subset_hook_caller(self.hook, others)()
        if not offered:
            raise ValueError(f"it has no {self.hook}() that is marked @hookimpl and returns a list")
        return [offered[0]] if isinstance(offered[0], type) else list(offered[0])

    def _add_class(self, offered: Any, origin: str, is_file: bool) -> None:
        self.require(offered)
        if holder := self.origins.get(offered.name):
            if not is_file or holder == "builtin" or holder.endswith(self.suffixes):
                raise ValueError(f'{holder} already has the name "{offered.name}"')
            note(f"{offered.name} is taken from {origin}, not from the installed {holder}.")
        self.classes[offered.name], self.origins[offered.name] = offered, origin

    def _report(self, problem: str) -> None:
        problem = problem if problem.endswith((".", "?")) else f"{problem}."
        self.problems.append(problem)
        warn(problem)

    def _cause(self, error: BaseException, path: Path | None) -> str:
        if isinstance(error, self.plain_errors):
            return str(error)
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        place = f"line {lines[-1]}: " if lines else ""
        if bare := re.search(r"non-annotated attribute was detected: `(\w+)", str(error)):
            otherwise = "A setting needs a type: years: int = 5."
            hint = nearest(bare[1], self.base.__class_vars__, otherwise)
            return f'{place}a {self.noun} has no attribute "{bare[1]}". {hint}'
        return f"{place}{type(error).__name__}: {str(error).partition(chr(10))[0]}"


def configured(
    offered: type[Offered], settings: Mapping[str, Any], noun: str = "method"
) -> Offered:
    what = f"{noun.capitalize()} {getattr(offered, 'name', '')}"
    try:
        return offered(**settings)
    except ValidationError as error:
        raise WeirhouseError(f"{what}: {explain(error)}") from error
    except Exception as error:  # Its validators are a plugin's code.
        raise WeirhouseError(f"{what}: {type(error).__name__}: {error}") from error


def require_class(
    offered: Any, base: type, reserved: tuple[str, ...], texts: tuple[str, ...]
) -> None:
    """Refuse all but a subclass of `base` that has a name, and text for each of `texts`."""
    if not (isinstance(offered, type) and issubclass(offered, base)):
        raise TypeError(f"{offered!r} is not a subclass of {base.__name__}")
    name = getattr(offered, "name", "")
    if not (isinstance(name, str) and re.fullmatch(r"\w+", name)) or name.lower() in reserved:
        raise ValueError(f"{offered.__name__} needs a name of its own, in letters, digits and _")
    for attribute in texts:
        if not isinstance(getattr(offered, attribute, None), str):
            raise TypeError(f"the {attribute} of {name} must be text, with no type annotation")


def plugin_files(folder: Path, suffixes: tuple[str, ...]) -> list[Path]:
    """The folder's own files, and the module of each package that `new method` wrote in it."""
    if not folder.is_dir():
        raise WeirhouseError(f"--plugins {folder} is not a folder.")
    inside = sorted(folder.iterdir())
    files = [path for path in inside if not path.name.startswith(NOT_PLUGINS)]
    files += [path / f"weirhouse_{path.name}.py" for path in inside if path.is_dir()]
    return [path for path in files if path.suffix.lower() in suffixes and path.is_file()]
