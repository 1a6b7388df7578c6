"""Lists what a style's templates can use, by looking at its shipped queries and templates."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from jinja2 import meta, nodes

from weirhouse.plan.plan import Plan
from weirhouse.plan.report import ReportPlan
from weirhouse.report.composer import FUNCTIONS, new_environment
from weirhouse.report.leaflet import set_scope
from weirhouse.report.styles import OF_FORECASTS, queries_of
from weirhouse.resources import shipped
from weirhouse.season.narrowing import narrowed
from weirhouse.store import Connection

Variable = tuple[str, str, str]
"""A name, its columns and what it holds."""
USED_FOR = "scenario, stocks, ages, title"
VALUES: dict[str, tuple[str, str]] = {
    "title": ("", "The report's title."),
    "date": ("", "The date under the title."),
    "report": (", ".join(ReportPlan.model_fields), "The plan's [report] table."),
    "plan": (", ".join(Plan.model_fields), "The plan that the numbers were made under."),
    "fishery": ("", "The fishery's name."),
    "species": ("", "The species, in lower case."),
    "year": ("", "The year of the run."),
    "weirhouse_version": ("", "The release that made the numbers."),
    "reconstruction_id": ("", "The reconstruction's number."),
    "run_id": ("", "The forecast run's number."),
    "level": ("", "The probability of the intervals (0 to 1)."),
    "fingerprint": ("", "A checksum of the forecast's data."),
    "reworded_after": ("", "The date of issue, if the words have been revised since."),
    "excluded_years": (
        "stocks, ages, methods, brood_years, return_years, reason",
        "The years that the plan keeps out of the fits.",
    ),
    "settings": (f"{USED_FOR}, use, setting, year, age, value", "Each value given to a method."),
    "rule_settings": (f"{USED_FOR}, settings", "What each rule sets, as text."),
}
"""The variables that no query gives."""
ALWAYS = ("title", "date", "report")
OF_A_RUN = ("plan", "fishery", "species", "year", "run_id", "level", "fingerprint")


def variables(connection: Connection, style: str) -> list[Variable]:
    """`connection` may be to an empty warehouse: the queries are only described."""
    run = {"run_id": 0, "year": 0, "fishery": "", "species": "", "stock": None}
    set_scope(connection, run, ReportPlan())
    rows = {
        path.stem: _described(connection, path.read_text(encoding="utf-8"))
        for path in queries_of(style)
    }
    given = {*ALWAYS, *_names_used(f"{style}.md.j2")}
    given |= {*OF_A_RUN} if style in OF_FORECASTS else set()
    given |= {"settings", "rule_settings", "excluded_years"} if style == "leaflet" else set()
    others = sorted(given - {*rows, *FUNCTIONS})
    return [
        *((name, *VALUES.get(name, ("", "A value of this style."))) for name in others),
        *((name, *rows[name]) for name in sorted(rows)),
    ]


def _described(connection: Connection, query: str) -> tuple[str, str]:
    comment = takewhile(lambda line: line.startswith("--"), query.splitlines())
    about = " ".join(line.removeprefix("--").strip() for line in comment)
    unbound = re.sub(r"\$[a-z_]+", "null", narrowed(query))
    columns = [row[0] for row in connection.execute(f"describe {unbound}").fetchall()]
    return ", ".join(columns), re.split(r"(?<=\.) ", about)[0]


def _names_used(template: str) -> set[str]:
    """The names that a template and those within it read, and that none of them sets."""
    trees = list(_parsed(template, set()))
    read = {name for tree in trees for name in meta.find_undeclared_variables(tree)}
    stored = {n.name for tree in trees for n in tree.find_all(nodes.Name) if n.ctx != "load"}
    stored |= {macro.name for tree in trees for macro in tree.find_all(nodes.Macro)}
    return read - stored


def _parsed(template: str, seen: set[str]) -> Iterator[nodes.Template]:
    """Shared macros are passed over, as they name the variables of every style that they serve."""
    seen.add(template)
    tree = new_environment().parse((shipped("templates") / template).read_text(encoding="utf-8"))
    yield tree
    for include in tree.find_all(nodes.Include):
        if isinstance(include.template, nodes.Const) and include.template.value not in seen:
            yield from _parsed(include.template.value, seen)
