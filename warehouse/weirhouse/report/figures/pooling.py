"""The forecasts that were pooled, side by side."""

from __future__ import annotations

from typing import Any

from matplotlib.figure import Figure

from weirhouse.report.figures.style import ACCENT, COLOURS, PALE, fish_axis, panels
from weirhouse.report.text import where


def pool(context: dict[str, Any], stock: str) -> Figure:
    """Each member's forecast and limits, over a band that is the pooled interval."""
    rows = where(context["pool"], stock=stock)
    figure, [panel] = panels(height=0.7 + 0.27 * len(rows))
    panel.axvspan(rows[-1]["lower"], rows[-1]["upper"], color=PALE, alpha=0.35, linewidth=0)
    for place, row in enumerate(rows):
        colour, marker = (ACCENT, "D") if row["is_pooled"] else (COLOURS[0], "o")
        panel.hlines(place, row["lower"], row["upper"], color=colour)
        panel.plot(row["point"], place, marker, color=colour, markersize=5)
    panel.set_yticks(range(len(rows)), [*(row["method"] for row in rows[:-1]), "Pooled"])
    panel.set(xlim=(0, None), ylim=(len(rows) - 0.4, -0.6))
    fish_axis(panel.xaxis, "Run")
    return figure


FIGURES = [pool]
