"""The figures that templates can ask for. Each module lists its own in `FIGURES`.

A figure function takes the report's context and the template's options, and returns a matplotlib
`Figure`. It draws rows of the context, and computes no result of its own.
"""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from weirhouse.errors import choose
from weirhouse.report.figures.style import STYLE

DRAWING = Lock()
"""Matplotlib's settings are global, so threads take turns."""


@cache
def _figures() -> dict[str, Callable[..., Figure]]:
    names = (module.name for module in pkgutil.iter_modules(__path__))
    modules = (importlib.import_module(f"{__name__}.{name}") for name in names)
    return {f.__name__: f for module in modules for f in getattr(module, "FIGURES", ())}


def draw(name: str, context: dict[str, Any], path: Path, options: dict[str, Any]) -> float:
    """Save a figure as a PNG, which all three formats take. Returns its width in inches."""
    with DRAWING, matplotlib.rc_context(STYLE):  # type: ignore[arg-type]
        figure = _figures()[choose("figure", name, _figures())](context, **options)
        figure.savefig(path, dpi=180)
    return figure.get_figwidth()
