"""A season by day: its run, its stocks' shares, its ages and its exploitation."""

from __future__ import annotations

import math
from datetime import date, timedelta
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from weirhouse.report.figures.style import (
    ACCENT,
    COLOURS,
    INK,
    PALE,
    WIDTH,
    column,
    fish_axis,
    line_style,
    panels,
    shared_legend,
)
from weirhouse.report.text import distinct, plain_age, where

Context = dict[str, Any]
Rows = list[dict[str, Any]]


def date_axis(panel: Axes, year: int, narrow: bool = False) -> None:
    """Label an axis of days of the year with dates. Call after plotting."""
    first, last = panel.get_xlim()
    span = (last - first) * (2 if narrow else 1)
    marked = (1,) if span > 130 else (1, 15) if span > 55 else (1, 8, 15, 22)
    days = range(math.ceil(first), math.floor(last) + 1)
    dates = {day: date(year, 1, 1) + timedelta(day - 1) for day in days}
    ticks = {day: when for day, when in dates.items() if when.day in marked or len(dates) < 12}
    panel.set_xticks(list(ticks), [f"{when.day} {when:%b}" for when in ticks.values()])


def from_zero(panel: Axes) -> None:
    """Begin the axis of fish at zero, or lower if a net count is. Call after plotting."""
    panel.set_ylim(bottom=min(0.0, panel.dataLim.ymin))


def _with_gaps(rows: Rows, name: str) -> tuple[list[int], list[float]]:
    """Every day from the first row's to the last's, so that a line breaks where there is no row."""
    values = dict(zip(column(rows, "day"), column(rows, name), strict=True))
    days = list(range(min(values, default=0), max(values, default=-1) + 1))
    return days, [values.get(day, math.nan) for day in days]


def _shade_lumps(panel: Axes, context: Context) -> None:
    for lump in context["lumps"]:
        period = (lump["first_day"] - 0.5, lump["last_day"] + 0.5)
        panel.axvspan(*period, color="#ececec", linewidth=0, zorder=0, label="Total only")


def daily_run(context: Context) -> Figure:
    """Escapement, with the catch on top of it."""
    rows = context["daily"]
    figure, [panel] = panels()
    days = column(rows, "day")
    for label, name, colour, kind in (
        ("Catch", "run", PALE, "catch"),
        ("Escapement", "escapement", COLOURS[0], "escapement"),
    ):
        if any(row[kind] is not None for row in rows):
            heights = _with_gaps(rows, name)[1]
            edges = [day - 0.5 for day in range(days[0], days[-1] + 2)]
            panel.stairs(heights, edges, fill=True, color=colour, label=label)
    _shade_lumps(panel, context)
    panel.margins(x=0.01)
    date_axis(panel, context["year"])
    fish_axis(panel.yaxis, "Fish")
    shared_legend(figure, [panel])
    return figure


def split_shares(context: Context, split: int) -> Figure:
    """Each method's share of the second part, with the samples behind it."""
    figure, [panel] = panels(height=3.3)
    methods = where(context["methods"], split=split)
    for number, method in enumerate(methods):
        name, style = method["method"], line_style(number)
        rows = where(context["curves"], split=split, method=name)
        style |= {"lw": 2.0, "linestyle": "-"} if method["is_used"] else {"lw": 1.1}
        label = name + " (catch)" * (method["catch_share"] != method["escapement_share"])
        panel.plot(column(rows, "day"), column(rows, "catch_share"), label=label, **style)
        if points := where(context["points"], split=split, method=name):
            panel.errorbar(
                *(column(points, "day"), column(points, "share")),
                yerr=column(points, "half_width") if points[0]["half_width"] is not None else None,
                fmt="os^vD"[number % 5],
                color=style["color"],
                markerfacecolor=style["color"] if method["is_used"] else "white",
                elinewidth=0.6,
            )
    days = column(where(context["points"], split=split), "day")
    for curve in where(methods, form="logistic"):
        days += [curve["origin"] + log_odds / curve["c1"] for log_odds in (-4, 4)]
    season = column(context["curves"], "day")
    first, last = (
        max(min(days or season) - 3, min(season) - 1),
        min(max(days or season) + 3, max(season) + 1),
    )
    panel.set(xlim=(first, last) if first < last else None, ylim=(-0.03, 1.03))
    panel.set_ylabel(f"Share of {where(context['splits'], split=split)[0]['second_part']}")
    panel.yaxis.set_major_formatter(PercentFormatter(1))
    date_axis(panel, context["year"])
    shared_legend(figure, [panel])
    return figure


def daily_ages(context: Context) -> Figure:
    """Each age's part of the daily run, with a tick for each sampling date."""
    figure, [panel] = panels()
    for number, age in enumerate(distinct(context["daily_ages"], "age")):
        shown = (
            "Other ages" if age == "other" else f"Age {plain_age(age, context['report']['ages'])}"
        )
        rows = where(context["daily_ages"], age=age)
        panel.plot(
            column(rows, "day"), column(rows, "proportion"), label=shown, **line_style(number)
        )
    days = column(context["sampling_days"], "day")
    panel.plot(days, [0.985] * len(days), "|", color=INK, markersize=6, label="Sample")
    _shade_lumps(panel, context)
    panel.set(ylim=(0, 1), ylabel="Share of the day's run")
    panel.margins(x=0.01)
    panel.yaxis.set_major_formatter(PercentFormatter(1))
    date_axis(panel, context["year"])
    shared_legend(figure, [panel])
    return figure


def exploitation(context: Context) -> Figure:
    """A panel for each stock: its escapement under its run, and its median day."""
    stocks = where(context["returns"], level="stock")[:6]
    figure = Figure(figsize=(WIDTH, 1.0 + 1.25 * len(stocks)), layout="constrained")
    axes = list(figure.subplots(len(stocks), sharex=True, squeeze=False)[:, 0])
    for stock, panel in zip(stocks, axes, strict=True):
        rows = where(context["daily_stocks"], stock=stock["name"])
        panel.fill_between(*_with_gaps(rows, "smooth_run"), color=PALE, lw=0, label="Catch")
        escapement = _with_gaps(rows, "smooth_escapement")
        panel.fill_between(*escapement, color=COLOURS[0], lw=0, label="Escapement")
        if stock["median_day"]:
            panel.axvline(stock["median_day"], color=ACCENT, linestyle="--", label="Median day")
        _shade_lumps(panel, context)
        panel.set_title(stock["name"], loc="right", y=0.75)
        from_zero(panel)
        panel.margins(x=0.01)
        fish_axis(panel.yaxis, "Fish")
    date_axis(axes[-1], context["year"])
    shared_legend(figure, axes)
    return figure


def counters(context: Context, counter: str) -> Figure:
    """A second counter's days against the escapement that should have passed it."""
    rows = where(context["counter_days"], counter=counter)
    figure, [panel] = panels(height=2.6)
    panel.plot(*_with_gaps(rows, "counted"), label=counter, **line_style(0))
    panel.plot(*_with_gaps(rows, "expected"), label="Expected from the escapement", **line_style(1))
    from_zero(panel)
    date_axis(panel, context["year"])
    fish_axis(panel.yaxis, "Fish")
    shared_legend(figure, [panel])
    return figure


def expected_entry(context: Context) -> Figure:
    """For a forecast leaflet: each stock's expected daily run, and their sum."""
    rows = context["expected_entry"]
    figure, [panel] = panels()
    stocks = distinct(rows, "stock")
    for number, stock in enumerate(stocks):
        own = where(rows, stock=stock)
        panel.plot(column(own, "day"), column(own, "fish"), label=stock, **line_style(number))
    if len(stocks) > 1:
        together = dict(sorted(zip(column(rows, "day"), column(rows, "together"), strict=True)))
        panel.fill_between(list(together), list(together.values()), color="#e3e8eb", label="Sum")
    panel.set_ylim(bottom=0)
    panel.margins(x=0)
    date_axis(panel, context["year"])
    fish_axis(panel.yaxis, "Fish a day")
    shared_legend(figure, [panel])
    return figure


FIGURES = [daily_run, split_shares, daily_ages, exploitation, counters, expected_entry]
