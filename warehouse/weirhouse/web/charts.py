"""Describes charts for Plotly's script to draw. Each plots its rows as they are."""

from __future__ import annotations

import html
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

Rows = Sequence[Mapping[str, Any]]
Trace = dict[str, Any]
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = {
    "blue": "#0072B2",
    "orange": "#E69F00",
    "green": "#009E73",
    "sky": "#56B4E9",
    "red": "#D55E00",
    "purple": "#CC79A7",
    "yellow": "#F0E442",
    "black": "#22303a",
    "grey": "#8d99a3",
    "pale": "#c9d3db",
}
STYLES: dict[str, Trace] = {
    "line": {"mode": "lines"},
    "dashes": {"mode": "lines", "line": {"dash": "dash"}},
    "dots": {"mode": "lines", "line": {"dash": "dot"}},
    "steps": {"mode": "lines", "line": {"dash": "dash", "shape": "hvh"}},
    "points": {"mode": "markers"},
    "joined": {"mode": "lines+markers"},
    "bars": {"type": "bar"},
}


def trace(
    rows: Rows,
    x: str,
    y: str,
    name: object,
    style: str = "line",
    colour: str | None = "blue",
    label: tuple[str, str] | None = None,
    form: str = ",.0f",
    hover: bool = True,
) -> list[Trace]:
    """`label` is a heading and a column, such as the year, that hovering a point also gives."""
    if all(row[y] is None for row in rows):
        return []
    made = {**STYLES[style], "name": _text(name), "x": _values(rows, x), "y": _values(rows, y)}
    made["hovertemplate"] = f"%{{x}}<br>%{{fullData.name}}: %{{y:{form}}}<extra></extra>"
    if label:
        made["text"] = [_text(f"{label[0]} {row[label[1]]}") for row in rows]
        made["hovertemplate"] = (
            f"<b>%{{text}}</b><br>%{{xaxis.title.text}}: {made['hovertemplate']}"
        )
    if not hover:
        made |= {"hovertemplate": None, "hoverinfo": "skip"}
    if colour:
        made["marker"] = {"color": COLOURS[colour]}
        made["line"] = {**made.get("line", {}), "color": COLOURS[colour]}
    return [made]


def split(rows: Rows, by: str, x: str, y: str, style: str, **options: Any) -> list[Trace]:
    """A trace for each value of the column `by`."""
    groups: dict[Any, list[Mapping[str, Any]]] = {}
    for row in rows:
        groups.setdefault(row[by], []).append(row)
    return [t for key, own in groups.items() for t in trace(own, x, y, key, style, None, **options)]


def band(rows: Rows, x: str, lower: str, upper: str, name: str, colour: str = "sky") -> list[Trace]:
    known = [row for row in rows if row[lower] is not None and row[upper] is not None]
    edges = [*trace(known, x, lower, name), *trace(known, x, upper, name)]
    shade = "rgba({},{},{},0.25)".format(*bytes.fromhex(COLOURS[colour][1:]))
    extras: list[Trace] = [{"showlegend": False}, {"fill": "tonexty", "fillcolor": shade}]
    return [e | x | {"line": {"width": 0}} for e, x in zip(edges, extras, strict=False)]


def level(rows: Rows, x: str, y: float | None, name: str, colour: str) -> list[Trace]:
    """A rule across the rows, at one height."""
    return trace([{"x": row[x], "y": y} for row in rows], "x", "y", name, "dashes", colour)


def span(lower: float | None, upper: float | None, name: str, colour: str) -> list[Trace]:
    """A shaded range of x, or a rule if it has one end."""
    if lower is None:
        return []
    edge = {"color": COLOURS[colour], "width": 1.5, "dash": "dash"}
    shape = {"x0": lower, "x1": lower if upper is None else upper, "line": edge}
    shape |= {"type": "line"} if upper in (None, lower) else {"type": "rect", "layer": "below"}
    shape |= {"yref": "paper", "y0": 0, "y1": 1, "fillcolor": f"{COLOURS[colour]}22"}
    return [shape | {"name": _text(name), "showlegend": True}]


def figure(
    traces: Iterable[Trace], x: str, y: str, spans: Iterable[Trace] = (), **forms: Any
) -> str:
    """`x_form` and `y_form` are the axes' number formats, and `is_log` makes both logarithmic."""
    data, shapes = list(traces), list(spans)
    scale = {"type": "log", "nticks": 5} if forms.get("is_log") else {}
    axis = {"automargin": True, "gridcolor": "#e8edf1", "zerolinecolor": "#b8c2ca", **scale}
    x_form, y_form = forms.get("x_form", "d"), forms.get("y_form", ",.0f")
    layout = {
        "xaxis": {**axis, "title": {"text": _text(x)}, "tickformat": x_form, "hoverformat": x_form},
        "yaxis": {**axis, "title": {"text": _text(y)}, "tickformat": y_form, "rangemode": "tozero"},
        "shapes": shapes,
        "showlegend": forms.get("has_legend", len(data) + len(shapes) > 1),
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.02, "traceorder": "normal"},
        "colorway": list(COLOURS.values()),
        "barmode": "relative",
        "hovermode": "closest",
        "margin": {"l": 10, "r": 16, "t": 10, "b": 10},
        "font": {"family": "Open Sans, system-ui, sans-serif", "size": 11, "color": "#22303a"},
    }
    return json.dumps({"data": data, "layout": layout}, default=str)


def _values(rows: Rows, column: str) -> list[Any]:
    values = (float(v) if isinstance(v := row[column], Decimal) else v for row in rows)
    return [None if isinstance(v, float) and not math.isfinite(v) else v for v in values]


def _text(text: object) -> str:
    """Plotly reads some HTML in names and titles."""
    return html.escape(str(text), quote=False)
