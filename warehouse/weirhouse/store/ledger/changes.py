"""Describes the stored values that a load would change."""

from __future__ import annotations

import json

from weirhouse.errors import WeirhouseError
from weirhouse.findings import MOST_LISTED
from weirhouse.store import Connection
from weirhouse.wording import counted, figure

Change = tuple[str, str, str]
"""A row's key, the row before and the row after, as JSON. A removed row is null after."""

NAMED_BY = {
    "stock_id": "select stock_id, concat_ws(' ', name, species) from stock",
    "site_id": "select site_id, name from site",
    "fishery_id": "select fishery_id, name from fishery",
    "sample_id": "select sample_id, concat_ws(' ', name, species, coalesce(date::varchar,"
    " year::varchar), nullif(label, '')) from sample join site using (site_id)",
}
NAMED_BY["parent_id"] = NAMED_BY["stock_id"]


class Revision(str):
    """A changed value in words, which also knows its parts."""

    subject = field = old = new = ""

    @classmethod
    def of(cls, subject: str, field: str, old: str, new: str) -> Revision:
        revision = cls(f"{subject}: {field} {old} -> {new}".replace(":  ", ": "))
        revision.subject, revision.field, revision.old, revision.new = subject, field, old, new
        return revision


def describe_changes(
    connection: Connection, table: str, changes: list[Change], fill: bool
) -> list[str]:
    """A line for each value. With `fill`, one that was null is not a change."""
    names = {
        column: dict(connection.execute(query).fetchall())
        for column, query in NAMED_BY.items()
        if column in json.loads(changes[0][1])
    }

    def shown(column: str, value: object) -> str:
        return names[column].get(value, "none") if column in names else figure(value)

    lines: list[str] = []
    for key, old, new in (map(json.loads, change) for change in changes):
        where = ", ".join(
            shown(name, value)
            if name in names
            else f"{name.replace('_', ' ')} {shown(name, value)}"
            for name, value in key.items()
            if value not in (None, "", 0)
        )
        if new is None:
            kept = (shown(n, value) for n, value in old.items() if n not in (*key, "load_id"))
            lines.append(Revision.of(where, "", f"{' '.join(kept)} in {table}", "removed"))
        lines += [
            Revision.of(where, name.removesuffix("_id"), shown(name, old[name]), shown(name, value))
            for name, value in (new or {}).items()
            if old[name] != value and not (fill and old[name] is None)
        ]
    return lines


def listing(source: str, changes: list[str], most: int | None = MOST_LISTED) -> str:
    lines = changes[:most]
    if len(lines) < len(changes):
        lines.append(f"and {len(changes) - len(lines):,} more; --dry-run lists them all")
    return "\n  ".join([f"{source} changes {counted(len(changes), 'stored value')}:", *lines])


ACCEPT = "To accept the changes, pass --replace; the old values are then kept in value_history."


def refusal(source: str, changes: list[str]) -> WeirhouseError:
    return WeirhouseError(f"{listing(source, changes)}\n{ACCEPT}")
