"""Past runs, and how past forecasts compared with them."""

from __future__ import annotations

from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from weirhouse.report.figures.style import (
    ACCENT,
    COLOURS,
    INK,
    PALE,
    column,
    fish_axis,
    line_style,
    panels,
    shared_legend,
    year_axis,
)
from weirhouse.report.text import distinct, where
from weirhouse.species import cycle


def runs(context: dict[str, Any]) -> Figure:
    """The record of runs, with the forecast and its interval."""
    tops = where(context["summary"], is_top=True, has_forecast=True)[:12]
    figure, axes = panels(len(tops), height=2.6 if len(tops) < 4 else None)
    for top, panel in zip(tops, axes, strict=True):
        past = where(context["past_runs"], stock=top["stock"])
        lines = [("odd", COLOURS[0]), ("even", PALE)] if cycle(context["species"]) else []
        for line, colour in lines or [("", PALE)]:
            rows = where(past, line=line) if line else past
            label = f"{line.capitalize()}-year run" if line else "Run"
            panel.bar(column(rows, "return_year"), column(rows, "run"), color=colour, label=label)
        if top["lower"] is not None:
            panel.vlines(context["year"], top["lower"], top["upper"], color=ACCENT)
        panel.plot(context["year"], top["point"], "D", color=ACCENT, ms=5, label="Forecast")
        panel.set_ylim(bottom=0)
        panel.set_title(top["stock"] if len(tops) > 1 else "")
        year_axis(panel.xaxis)
        fish_axis(panel.yaxis, "Run")
    shared_legend(figure, axes)
    return figure


def performance(context: dict[str, Any], stock: str) -> Figure:
    """Forecast against actual, over time and against each other, with the residuals."""
    rows = where(context["track_record"], stock=stock)
    figure = Figure(figsize=(6.5, 4.6), layout="constrained")
    axes = figure.subplot_mosaic([["years", "years"], ["pairs", "errors"]])
    over_time, pairs, errors = axes["years"], axes["pairs"], axes["errors"]
    runs = {row["return_year"]: row["run"] for row in where(context["past_runs"], stock=stock)}
    actual = {}
    for row in reversed(rows):
        if row["kind"] != "cross_validation":
            actual[row["return_year"]] = row["actual"]
        elif row["return_year"] in runs:  # A group's left-out year may sum only some stocks.
            actual[row["return_year"]] = runs[row["return_year"]]
    over_time.bar(list(actual), list(actual.values()), color=PALE, label="Actual run")
    for number, source in enumerate(distinct(rows, "source")):
        own, style = where(rows, source=source), line_style(number)
        dots = {"color": style["color"], "linestyle": "", "marker": "os^v"[number % 4]}
        years, points = column(own, "return_year"), column(own, "point")
        over_time.plot(years, points, marker=dots["marker"], label=source, **style)
        pairs.plot(points, column(own, "actual"), **dots)
        errors.plot(years, column(own, "log_error"), **dots)
    limit = 1.05 * max(column(rows, "point") + column(rows, "actual")) or 1
    pairs.plot([0, limit], [0, limit], color=INK, linewidth=0.6)
    pairs.set(xlim=(0, limit), ylim=(0, limit))
    errors.axhline(0, color=INK, linewidth=0.6)
    errors.set_ylabel("Residual, ln(forecast / actual)")
    fish_axis(over_time.yaxis, "Run")
    fish_axis(pairs.xaxis, "Forecast")
    fish_axis(pairs.yaxis, "Actual run")
    year_axis(over_time.xaxis)
    year_axis(errors.xaxis)
    shared_legend(figure, [over_time])
    return figure


def posterior(context: dict[str, Any], stock: str) -> Figure:
    """The density of the run, with its densest range shaded."""
    rows = where(context["posterior_density"], stock=stock)
    figure, [panel] = panels(height=2.7)
    inside = where(rows, is_inside=True)
    panel.plot(column(rows, "run"), column(rows, "density"), color=COLOURS[0])
    panel.fill_between(
        column(inside, "run"), column(inside, "density"), color=PALE, label="Highest-density range"
    )
    point = where(context["summary"], stock=stock)[0]["point"]
    panel.axvline(point, color=ACCENT, linestyle="--", label="Forecast")
    panel.set(xlim=(0, None), ylim=(0, None), yticks=[], ylabel="Probability density")
    fish_axis(panel.xaxis, "Run")
    panel.legend()
    return figure


def log_runs(context: dict[str, Any], stock: str) -> Figure:
    """The histograms behind a posterior, each with its normal curve."""
    rows = where(context["log_runs"], stock=stock)
    quantities = distinct(rows, "quantity")
    figure, axes = panels(len(quantities), height=2.2)
    for quantity, panel in zip(quantities, axes, strict=True):
        bins = where(rows, quantity=quantity)
        middles, width = column(bins, "middle"), bins[0]["width"]
        panel.bar(middles, column(bins, "runs"), width=width, color=PALE, edgecolor="white")
        panel.plot(middles, column(bins, "expected"), color=COLOURS[0])
        panel.yaxis.set_major_locator(MaxNLocator(5, integer=True))
        panel.set(ylabel="Years", xlabel="ln(run)" if quantity == "run" else "Residual of ln(run)")
    return figure


FIGURES = [runs, performance, posterior, log_runs]
