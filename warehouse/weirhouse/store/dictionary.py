"""The data dictionary and its schema diagram, as Markdown, from the descriptions in a file."""

from __future__ import annotations

from collections.abc import Iterator

from weirhouse.store import schema
from weirhouse.store.database import Connection
from weirhouse.store.descriptions import Relation, pointers, read_relations

OPENING = """# Data dictionary

Every view and table, from the descriptions that the warehouse file itself carries. Query the
views: they give names where the tables hold numbers. `weirhouse dictionary` writes this page;
to change it, edit the comments in `sql/`.

## Schema

A line joins a table to one that points to it. Left out of the drawing: every observation points
to its `load_log` row, and every `age` is one of `age_class`.
"""


def dictionary(connection: Connection) -> str:
    relations = [r for r in read_relations(connection).values() if r.name not in schema.LEDGERS]
    lines = [OPENING, "```mermaid", *_diagram(connection), "```"]
    for kind in ("view", "table"):
        chosen = [relation for relation in relations if relation.kind == kind]
        lines += ["", f"## {kind.capitalize()}s", "", "| Name | One row per |", "|---|---|"]
        lines += [_row(f"[{r.name}](#{r.name})", r.grain) for r in chosen]
        for relation in chosen:
            lines += _entry(relation)
    return "\n".join(lines) + "\n"


def _diagram(connection: Connection) -> Iterator[str]:
    yield "erDiagram"
    yield "    direction LR"
    for link in pointers(connection):
        if link.parent not in ("load_log", "age_class"):
            yield f"    {link.parent} ||--o{{ {link.child} : {link.pointer}"


def _entry(relation: Relation) -> list[str]:
    grain = f" One row per {relation.grain}." if relation.grain else ""
    return [
        *("", f"### {relation.name}", "", relation.description + grain, ""),
        "| Column | Type | Unit | Meaning |",
        "|---|---|---|---|",
        *(_row(f"`{c.name}`", c.type, c.unit, c.description) for c in relation.columns),
    ]


def _row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|").replace("<", r"\<") for cell in cells) + " |"
