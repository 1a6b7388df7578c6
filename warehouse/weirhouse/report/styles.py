"""The styles of report. Each is a template `STYLE.md.j2` and the queries in `sql/STYLE_report`."""

from __future__ import annotations

from pathlib import Path

from weirhouse.resources import shipped

OF_FORECASTS = ("leaflet", "advisory")
BORROWED = {
    "advisory": (
        *("summary", "standing", "past_runs", "harvest", "goal_chances"),
        *("summed", "cautions", "judgements", "changed_inputs"),
    )
}
"""The leaflet's queries that another style reads too."""


def styles() -> list[str]:
    names = (path.name.removesuffix(".md.j2") for path in shipped("templates").glob("*.md.j2"))
    return sorted(name for name in names if name != "macros")


def queries_of(style: str) -> list[Path]:
    leaflet = shipped("sql") / "report"
    own = leaflet if style == "leaflet" else shipped("sql") / f"{style}_report"
    return sorted([*own.glob("*.sql"), *(leaflet / f"{n}.sql" for n in BORROWED.get(style, ()))])
