"""The look that all figures share. It stays legible in grey and to colour-blind readers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

WIDTH = 6.5
INK, ACCENT, PALE = "#222222", "#c1440e", "#b8c4cc"
COLOURS = ("#1b5e8c", "#d98200", "#2e8b57", "#8a4f9e", "#6b6b6b", "#56b4e9", "#b03060", "#8b6b3e")
DASHES = ("-", "--", ":", "-.")
STYLE: dict[str, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.5,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "text.parse_math": False,  # A $ in a stock's name is a dollar sign.
}


def panels(count: int = 1, height: float | None = None) -> tuple[Figure, list[Axes]]:
    """A page-wide figure of `count` panels, up to three abreast."""
    columns = 2 if count == 4 else min(count, 3)
    rows = math.ceil(count / columns)
    height = height or (3.0 if rows == 1 else 0.3 + 1.9 * rows)
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, [figure.add_subplot(rows, columns, place + 1) for place in range(count)]


def line_style(number: int) -> dict[str, Any]:
    return {"color": COLOURS[number % len(COLOURS)], "linestyle": DASHES[number % len(DASHES)]}


def fish_axis(axis: Axis, label: str) -> None:
    """Label an axis of counts, in thousands or millions as its range suits. Call after plotting."""
    largest = max(abs(limit) for limit in axis.get_view_interval())
    unit, word = (1e6, "millions") if largest >= 2e6 else (1e3, "thousands")
    if largest < 5e3:
        unit, word = 1, ""
    axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value / unit:,g}"))
    axis.set_label_text(f"{label} ({word})" if word else label)


def year_axis(axis: Axis) -> None:
    axis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.0f}"))


def shared_legend(figure: Figure, axes: Sequence[Axes]) -> None:
    """One legend under the panels, with each label once."""
    entries = {
        label: handle
        for panel in axes
        for handle, label in zip(*panel.get_legend_handles_labels(), strict=True)
    }
    columns = max(1, min(len(entries), 90 // (max(map(len, entries), default=1) + 6)))
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def column(rows: Iterable[dict[str, Any]], name: str) -> list[Any]:
    """One column of some rows, with NaN for null so that a line breaks there."""
    return [math.nan if row[name] is None else row[name] for row in rows]
