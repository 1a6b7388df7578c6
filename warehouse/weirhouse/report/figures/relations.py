"""Spawner-return curves, sibling relations, and whatever else a method fitted."""

from __future__ import annotations

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from weirhouse.report.figures.style import (
    ACCENT,
    INK,
    column,
    fish_axis,
    line_style,
    panels,
    shared_legend,
)
from weirhouse.report.text import distinct, plain_age, where


def relations(context: dict[str, Any], page: int) -> Figure:
    rows = where(context["relations"], page=page)
    titles = distinct(rows, "title")
    figure, axes = panels(len(distinct(rows, "panel")))
    for number, panel in zip(distinct(rows, "panel"), axes, strict=True):
        own = where(rows, panel=number)
        _draw(panel, own, titles)
        stock, age = own[0]["stock"], own[0]["panel_age"]
        notation = context["report"]["ages"]
        panel.set_title(f"{stock}, age {plain_age(age, notation)}" if age else stock)
    shared_legend(figure, axes)
    return figure


def _draw(panel: Axes, rows: list[dict[str, Any]], titles: list[str]) -> None:
    def plot(part: list[dict[str, Any]], label: str, **style: Any) -> None:
        if part:
            panel.plot(column(part, "x"), column(part, "y"), label=label, **style)

    first = where(rows, method=rows[0]["method"])
    dots = {"linestyle": "", "marker": "o", "color": INK, "markeredgewidth": 0.6}
    plot(where(first, part="fitted"), "Fitted years", **dots)
    plot(where(first, part="left_out"), "Left out", markerfacecolor="white", **dots)
    forecasts = where(rows, part="forecast", is_used=True)
    plot(forecasts, "Forecast", linestyle="", marker="D", color=ACCENT, markersize=5, zorder=5)
    seen = [row["y"] for row in rows if row["part"] != "curve" and row["is_used"]] or [1.0]
    for method in distinct(rows, "method"):
        curve = sorted(where(rows, method=method, part="curve"), key=lambda row: row["x"])
        if curve:
            plot(curve, curve[0]["title"], **line_style(titles.index(curve[0]["title"])))
    panel.set_ylim(min(0, min(seen)), max(seen) * 1.08 or 1)
    fish_axis(panel.xaxis, rows[0]["x_label"])
    fish_axis(panel.yaxis, rows[0]["y_label"])


FIGURES = [relations]
