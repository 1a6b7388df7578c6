"""A site's filled days, and its lengths at age across the years."""

from __future__ import annotations

from typing import Any

from matplotlib.figure import Figure

from weirhouse.report.figures.season import date_axis
from weirhouse.report.figures.style import (
    COLOURS,
    PALE,
    column,
    fish_axis,
    panels,
    shared_legend,
    year_axis,
)
from weirhouse.report.text import distinct, plain_age, where


def filled_days(context: dict[str, Any]) -> Figure:
    sites = distinct(context["site_days"], "site")
    figure, axes = panels(len(sites), 2.6 if len(sites) < 4 else None)
    for panel, site in zip(axes, sites, strict=True):
        rows = where(context["site_days"], site=site)
        days = column(rows, "day")
        panel.bar(days, column(rows, "fish"), 1, color=COLOURS[0], label="Counted")
        panel.bar(days, column(rows, "estimated"), 1, color=PALE, label="Estimated")
        panel.set_title(site if len(sites) > 1 else "")
        panel.margins(x=0.01)
        date_axis(panel, context["year"])
        panel.tick_params("x", labelrotation=45 * (len(sites) > 1))
        fish_axis(panel.yaxis, "Fish")
    shared_legend(figure, axes)
    return figure


def length_at_age(context: dict[str, Any]) -> Figure:
    figure, [panel] = panels()
    for number, age in enumerate(distinct(context["length_trends"], "age")):
        rows = where(context["length_trends"], age=age)
        panel.errorbar(
            *(column(rows, "year"), column(rows, "mean_length")),
            yerr=column(rows, "se_length"),
            fmt="os^D"[number] + "-",
            color=COLOURS[number],
            linewidth=0.8,
            label=f"Age {plain_age(age, context['report']['ages'])}",
        )
    year_axis(panel.xaxis)
    panel.set_ylabel("Mean length (mm)")
    shared_legend(figure, [panel])
    return figure


FIGURES = (filled_days, length_at_age)
