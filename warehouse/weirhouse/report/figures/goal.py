"""The figures of a goal review. Each takes the id of the fit that it shows."""

from __future__ import annotations

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from weirhouse.report.figures.style import (
    ACCENT,
    COLOURS,
    INK,
    PALE,
    column,
    fish_axis,
    panels,
    shared_legend,
    year_axis,
)
from weirhouse.report.text import distinct, lookup, where

Context = dict[str, Any]
BLUE, AMBER, GREEN = COLOURS[:3]
DOTS: dict[str, Any] = {"linestyle": "", "marker": "o", "color": INK, "markeredgewidth": 0.6}
GUIDE: dict[str, Any] = {"color": INK, "linewidth": 0.6}
RECENT = 5
OUTCOMES = {
    None: ("No goal", PALE),
    "below": ("Below the goal", ACCENT),
    "within": ("Within the goal", BLUE),
    "above": ("Above the goal", COLOURS[5]),
}
RANGES = {
    "in force": ("Goal in force", AMBER, "-"),
    "suggested": ("Suggested range", GREEN, "--"),
    "proposed": ("Proposed range", COLOURS[3], "-."),
}


def goal_escapements(context: Context, fit: int) -> Figure:
    rows = where(context["escapements"], goal_fit_id=fit)
    figure, [panel] = panels(height=2.6)
    for outcome, (label, colour) in OUTCOMES.items():
        if part := where(rows, outcome=outcome):
            label = label if len(part) < len(rows) or outcome else "Escapement"
            panel.bar(column(part, "year"), column(part, "escapement"), color=colour, label=label)
    for since in filter(None, distinct(rows, "goal_since")):
        period = where(rows, goal_since=since)
        ends = [
            end for end in (period[0]["goal_lower"], period[0]["goal_upper"]) if end is not None
        ]
        years = period[0]["year"] - 0.5, period[-1]["year"] + 0.5
        panel.hlines(ends, *years, color=INK, linewidth=1.1, label="Goal of the time")
    for row in where(context["ranges"], goal_fit_id=fit, source="suggested"):
        for end in (row["lower"], row["upper"]):
            panel.axhline(end, color=GREEN, linestyle="--", linewidth=1, label="Suggested range")
    year_axis(panel.xaxis)
    fish_axis(panel.yaxis, "Escapement")
    shared_legend(figure, [panel])
    return figure


def goal_recruits(context: Context, fit: int) -> Figure:
    broods = [
        row for row in where(context["broods"], goal_fit_id=fit) if row["recruits"] is not None
    ]
    used = where(broods, left_out=None)
    figure, [panel] = panels(height=3.2)
    reach = _reach(context, fit)
    curve = _profile(context, fit, reach)
    _band(panel, curve, "expected_recruits", "recruits", "Fitted curve")
    panel.plot([0, reach], [0, reach], linestyle=":", label="Replacement", **GUIDE)
    for part, label, style in (
        (used[:-RECENT], "Broods", {}),
        (used[-RECENT:], "Last five", {"color": ACCENT, "marker": "D"}),
        ([row for row in broods if row["left_out"]], "Left out", {"markerfacecolor": "white"}),
    ):
        if part:
            points = column(part, "spawners"), column(part, "recruits")
            panel.plot(*points, label=label, **DOTS)[0].set(**style)
    top = max(*column(broods, "recruits"), *column(curve, "expected_recruits"))
    panel.set(xlim=(0, reach), ylim=(0, 1.08 * top))
    fish_axis(panel.xaxis, "Spawners")
    fish_axis(panel.yaxis, "Recruits")
    shared_legend(figure, [panel])
    return figure


def goal_residuals(context: Context, fit: int) -> Figure:
    rows = where(context["broods"], goal_fit_id=fit, left_out=None)
    figure, [panel] = panels(height=2.1)
    years, residuals = column(rows, "brood_year"), column(rows, "residual")
    panel.bar(years, residuals, color=[BLUE if each > 0 else ACCENT for each in residuals])
    panel.axhline(0, **GUIDE)
    if rows[0]["drift"] is not None:
        panel.plot(years, column(rows, "drift"), color=INK, label="Productivity, less the period's")
        shared_legend(figure, [panel])
    year_axis(panel.xaxis)
    panel.set(xlabel="Brood year", ylabel="ln(observed ÷ fitted)")
    return figure


def goal_yield(context: Context, fit: int) -> Figure:
    figure, [panel] = panels(height=2.7)
    reach = _reach(context, fit)
    curve = _profile(context, fit, reach)
    _band(panel, curve, "expected_yield", "yield", "Expected yield")
    panel.axhline(0, **GUIDE)
    _mark_ranges(panel, context, fit)
    top = max(column(curve, "yield_p95")) or reach
    panel.set(xlim=(0, reach), ylim=(-0.15 * top, 1.05 * top))
    fish_axis(panel.xaxis, "Spawners")
    fish_axis(panel.yaxis, "Yield")
    shared_legend(figure, [panel])
    return figure


def goal_profiles(context: Context, fit: int) -> Figure:
    figure, axes = panels(3, height=2.7)
    s_msy = lookup(context["analyses"], "s_msy", goal_fit_id=fit)
    ranges = column(where(context["ranges"], goal_fit_id=fit), "highest")
    titles = {
        "yield": "Optimal yield",
        "overfishing": "Overfishing",
        "recruitment": "Optimal recruitment",
    }
    for panel, (kind, title) in zip(axes, titles.items(), strict=True):
        times = 4 if kind == "recruitment" else 2.5
        reach = max([times * s_msy, *(1.1 * end for end in ranges)]) or _reach(context, fit)
        curve = _profile(context, fit, reach)
        for share, dashes in ((90, "-"), (80, "--"), (70, ":")):
            chances = column(curve, "spawners"), column(curve, f"{kind}_{share}")
            panel.plot(*chances, color=BLUE, linestyle=dashes, label=f"{share}%")
        _mark_ranges(panel, context, fit)
        panel.set(title=title, xlim=(0, reach), ylim=(0, 1.02))
        panel.yaxis.set_major_formatter(PercentFormatter(1))
        fish_axis(panel.xaxis, "Spawners")
    axes[0].axhline(lookup(context["analyses"], "least_chance", goal_fit_id=fit), **GUIDE)
    axes[0].set_ylabel("Chance")
    shared_legend(figure, axes)
    return figure


def goal_harvest_rates(context: Context, fit: int) -> Figure:
    rows = where(context["harvest_rates"], goal_fit_id=fit)
    figure, [panel] = panels(height=3.0)
    x, y = column(rows, "spawners_of_msy"), column(rows, "rate_of_msy")
    right, top = 1.08 * max(1.2, *x), 1.12 * max(1.2, *y)
    panel.fill_between([0, 1], 1, top, color=ACCENT, alpha=0.1, linewidth=0)
    panel.axhline(1, **GUIDE)
    panel.axvline(1, **GUIDE)
    panel.plot(x[:-RECENT], y[:-RECENT], label="Years", **DOTS)
    panel.plot(x[-RECENT:], y[-RECENT:], marker="D", color=ACCENT, linewidth=0.7, label="Last five")
    panel.annotate(
        str(rows[-1]["year"]), (x[-1], y[-1]), (5, 4), textcoords="offset points", color=ACCENT
    )
    panel.set(xlim=(0, right), ylim=(0, top))
    panel.set(xlabel="Spawners ÷ spawners at MSY", ylabel="Harvest rate ÷ rate at MSY")
    shared_legend(figure, [panel])
    return figure


def _reach(context: Context, fit: int) -> float:
    """How many spawners an axis must show: all those seen, the ranges, and S_MSY."""
    broods = [
        row for row in where(context["broods"], goal_fit_id=fit) if row["recruits"] is not None
    ]
    ranges = column(where(context["ranges"], goal_fit_id=fit), "highest")
    s_msy = lookup(context["analyses"], "s_msy", goal_fit_id=fit)
    return 1.05 * max(*column(broods, "spawners"), *ranges, 1.5 * s_msy)


def _profile(context: Context, fit: int, reach: float) -> list[dict[str, Any]]:
    return [
        row for row in where(context["profiles"], goal_fit_id=fit) if row["spawners"] <= 1.1 * reach
    ]


def _band(panel: Axes, rows: list[dict[str, Any]], middle: str, ends: str, label: str) -> None:
    spawners = column(rows, "spawners")
    panel.plot(spawners, column(rows, middle), color=BLUE, label=label)
    edges = column(rows, f"{ends}_p05"), column(rows, f"{ends}_p95")
    panel.fill_between(spawners, *edges, color=PALE, alpha=0.55, linewidth=0, label="90% band")


def _mark_ranges(panel: Axes, context: Context, fit: int) -> None:
    """The goal in force is shaded, unless it is one number. The others' ends are lines."""
    for row in where(context["ranges"], goal_fit_id=fit):
        label, colour, dashes = RANGES[row["source"]]
        if row["source"] == "in force" and row["lower"] < row["highest"]:
            panel.axvspan(row["lower"], row["upper"], facecolor=colour, alpha=0.22, label=label)
            continue
        for end in (row["lower"], row["highest"]):
            panel.axvline(end, color=colour, linestyle=dashes, linewidth=1, label=label)


FIGURES = [
    goal_escapements,
    goal_recruits,
    goal_residuals,
    goal_yield,
    goal_profiles,
    goal_harvest_rates,
]
