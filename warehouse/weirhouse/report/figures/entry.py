"""A season's time-of-entry curve as a line, and its escapement against the daily goals."""

from __future__ import annotations

from typing import Any

from matplotlib.figure import Figure

from weirhouse.report.figures.season import date_axis
from weirhouse.report.figures.style import (
    COLOURS,
    INK,
    column,
    fish_axis,
    line_style,
    panels,
    shared_legend,
)
from weirhouse.report.text import distinct, where


def log_odds(context: dict[str, Any], split: int, method: str) -> Figure:
    """The samples' log odds, and the line of the curve fitted to them."""
    rows = where(context["log_odds"], split=split, method=method)
    figure, [panel] = panels(height=2.5)
    panel.axhline(0, color=INK, linewidth=0.5, linestyle=":")
    panel.plot(column(rows, "day"), column(rows, "fitted"), color=COLOURS[0])
    for is_patched, face in ((False, INK), (True, "white")):
        own = where(rows, is_patched=is_patched)
        panel.plot(column(own, "day"), column(own, "log_odds"), "o", color=INK, mfc=face, ms=4.5)
    panel.set_ylabel("ln[P / (1 − P)]")
    date_axis(panel, context["year"])
    return figure


def goal_days(context: dict[str, Any]) -> Figure:
    """Each run's escapement to date, with its daily goals."""
    figure, [panel] = panels(height=2.7)
    for number, name in enumerate(distinct(context["goal_days"], "name")):
        rows, style = where(context["goal_days"], name=name), line_style(number)
        days, colour = column(rows, "day"), style["color"]
        lower, upper = column(rows, "goal_lower"), column(rows, "goal_upper")
        panel.fill_between(days, lower, upper, color=colour, alpha=0.18, linewidth=0)
        panel.plot(days, lower, color=colour, linewidth=0.6, linestyle="--")
        panel.plot(days, column(rows, "escapement"), label=name, **style)
    panel.set_ylim(bottom=0)
    date_axis(panel, context["year"])
    fish_axis(panel.yaxis, "Escapement")
    shared_legend(figure, [panel])
    return figure


FIGURES = [log_odds, goal_days]
