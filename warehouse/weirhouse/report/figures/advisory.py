"""The advisory's one figure."""

from __future__ import annotations

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from weirhouse.report.figures.style import ACCENT, COLOURS, PALE, column, fish_axis, year_axis
from weirhouse.report.text import capital, where

SHORT_WIDTH = 7.1
MOST_STOCKS = 12
LEAST_BAND = 0.055
"""A tier's label needs this much of the axis."""


def rated_runs(context: dict[str, Any], stock: str) -> Figure:
    """The record of runs and the forecast, over a band for each rating."""
    is_crowded = len(context["summary"]) > 9
    figure = Figure(figsize=(SHORT_WIDTH, 2.0 if is_crowded else 2.4), layout="constrained")
    panel, year = figure.add_subplot(), context["year"]
    [forecast] = where(context["summary"], stock=stock)
    past = where(context["past_runs"], stock=stock)
    line = next((row["line"] for row in where(context["standing"], stock=stock)), None)
    own = where(past, line=line) if line else past
    for rows, colour in ((own, COLOURS[0]), ([row for row in past if row not in own], PALE)):
        label = f"{capital(rows[0]['line'])} years" if line and rows else None
        panel.bar(column(rows, "return_year"), column(rows, "run"), color=colour, label=label)
    if forecast["lower"] is not None:
        panel.vlines(year, forecast["lower"], forecast["upper"], color=ACCENT, linewidth=1.8)
    panel.plot(year, forecast["point"], "D", color=ACCENT, ms=6, clip_on=False, label="Forecast")
    panel.set_xlim(past[0]["return_year"] - 1, year + 1 + len(past) / 100)
    panel.set_ylim(0, max(panel.get_ylim()[1], 1))
    _bands(panel, where(context["ratings"], stock=stock))
    year_axis(panel.xaxis)
    fish_axis(panel.yaxis, "Run")
    figure.get_layout_engine().set(h_pad=0.07, w_pad=0.06)  # type: ignore[union-attr, call-arg]
    panel.legend(
        loc="lower right", bbox_to_anchor=(1, 0.98), ncols=3, borderpad=0, borderaxespad=0.3
    )
    return figure


def _bands(panel: Axes, tiers: list[dict[str, Any]]) -> None:
    top, height = panel.get_ylim()[1], 0.0
    for place, tier in enumerate(tier for tier in tiers if tier["lower"] < top):
        lower, upper = tier["lower"], min(tier["upper"] or top, top)
        if place % 2 == 0:
            panel.axhspan(lower, upper, color="#edf2f6", linewidth=0, zorder=0)
        height = max((lower + upper) / 2 / top, height + LEAST_BAND * (1.25 if place else 0.4))
        weight = "bold" if tier["is_forecast"] else "normal"
        style: dict[str, Any] = {"size": 7.5, "va": "center", "weight": weight}
        panel.text(1.008, height, capital(tier["rating"]), transform=panel.transAxes, **style)


def stock_forecasts(context: dict[str, Any]) -> Figure:
    """The largest stocks' forecasts and ranges, for a fishery with no record of its total."""
    stocks = where(context["summary"], is_group=False, has_forecast=True)
    rows = sorted(stocks, key=lambda row: -row["point"])[:MOST_STOCKS]
    figure = Figure(figsize=(SHORT_WIDTH, 0.6 + 0.14 * len(rows)), layout="constrained")
    panel, places = figure.add_subplot(), range(len(rows))
    panel.hlines(places, column(rows, "lower"), column(rows, "upper"), color=COLOURS[0])
    panel.plot(column(rows, "point"), places, "D", color=ACCENT, markersize=4.5)
    panel.set_yticks(places, column(rows, "stock"), size=7.5)
    panel.set(xlim=(0, None), ylim=(len(rows) - 0.4, -0.6))
    fish_axis(panel.xaxis, "Run")
    return figure


FIGURES = [rated_runs, stock_forecasts]
