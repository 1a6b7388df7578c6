"""A season under way: its running totals, and the updates that were made of it."""

from __future__ import annotations

from matplotlib.figure import Figure

from weirhouse.report.figures.season import Context, date_axis, from_zero
from weirhouse.report.figures.style import (
    ACCENT,
    COLOURS,
    INK,
    PALE,
    column,
    fish_axis,
    panels,
    shared_legend,
)
from weirhouse.report.text import where


def running_totals(context: Context) -> Figure:
    """A panel for each site and measure: the count over the band of past seasons, and the goal."""
    series = dict.fromkeys((row["site"], row["measure"]) for row in context["running_totals"])
    figure, axes = panels(len(series))
    for (site, measure), panel in zip(series, axes, strict=True):
        rows = where(context["running_totals"], site=site, measure=measure)
        panel.set_title(site or "All sites" * (len(series) > 2), loc="left")
        days = column(rows, "day")
        if any(column(rows, "past_seasons")):
            band = (column(rows, "past_lower"), column(rows, "past_upper"))
            panel.fill_between(days, *band, color=PALE, alpha=0.55, lw=0, label="Past seasons")
            panel.plot(days, column(rows, "past_median"), ":", color=INK, lw=1, label="Median")
        for end in ("goal_lower", "goal_upper"):
            if any(row[end] is not None for row in rows):
                panel.plot(days, column(rows, end), "--", color=ACCENT, lw=1.1, label="Goal")
        if counted := [row for row in rows if row["counted"] is not None]:
            line = (column(counted, "day"), column(counted, "counted"))
            panel.plot(*line, "o-", markevery=[-1], color=COLOURS[0], lw=2.2, label="This season")
        panel.margins(x=0)
        from_zero(panel)
        date_axis(panel, context["year"], narrow=len(series) > 1)
        fish_axis(panel.yaxis, measure.capitalize())
    shared_legend(figure, axes)
    return figure


def updates(context: Context) -> Figure:
    """Each kept update with its interval, against the forecast and the run that came."""
    rows = context["updates"]
    figure, [panel] = panels(height=2.6)
    days = column(rows, "day")
    panel.vlines(days, column(rows, "lower"), column(rows, "upper"), color=PALE, lw=4)
    panel.plot(days, column(rows, "point"), "o-", color=COLOURS[0], label="Update")
    panel.plot(days, column(rows, "run_to_date"), ".:", color=INK, label="Run to date")
    panel.axhline(rows[0]["preseason"], color=COLOURS[1], ls="--", label="Preseason forecast")
    panel.axhline(rows[0]["run"], color=INK, lw=1, label="Final run")
    panel.set_xlim(days[0] - 1, days[-1] + 1)
    from_zero(panel)
    date_axis(panel, context["year"])
    fish_axis(panel.yaxis, "Fish")
    shared_legend(figure, [panel])
    return figure


FIGURES = [running_totals, updates]
