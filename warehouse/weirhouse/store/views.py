"""Builds the shipped views in dependency order, with their descriptions."""

from __future__ import annotations

import logging
from graphlib import TopologicalSorter

import sqlglot
from sqlglot import exp

from weirhouse.store.database import Connection, quote
from weirhouse.store.schema import checksum, comment, heading

log = logging.getLogger("weirhouse")
Descriptions = dict[str, dict[str, str]]


def sources_of(query: exp.Expr) -> list[str]:
    """The tables and views that a query reads, leaving out its own named steps."""
    steps = {cte.alias.lower() for cte in query.find_all(exp.CTE)}
    names = (table.name.lower() for table in query.find_all(exp.Table))
    return [name for name in dict.fromkeys(names) if name and name not in steps]


def build_views(connection: Connection, sources: dict[str, str]) -> None:
    """Replace the views that Weirhouse made. Analysts' own tables and views are kept."""
    for (name,) in connection.execute("select name from warehouse_view").fetchall():
        connection.execute(f"drop view if exists {quote(name)}")
    connection.execute("delete from warehouse_view")
    _move_aside(connection, set(sources))

    queries = {name: sqlglot.parse_one(text, dialect="duckdb") for name, text in sources.items()}
    needs = {name: sources_of(query) for name, query in queries.items()}
    described = _table_descriptions(connection)
    for name in TopologicalSorter(needs).static_order():
        if name not in sources:
            continue
        connection.execute(f"create view {name} as\n{sources[name]}")
        comment(connection, f"view {name}", heading(sources[name]))
        described[name] = _column_descriptions(queries[name], needs[name], described)
        for column, text in described[name].items():
            comment(connection, f"column {name}.{quote(column)}", text)
        connection.execute(
            f"insert into warehouse_view values ('{name}', '{checksum(sources[name])}')"
        )


def _move_aside(connection: Connection, names: set[str]) -> None:
    """Rename an analyst's object whose name a newer release needs."""
    existing = connection.execute(
        "select lower(table_name), table_type from information_schema.tables"
        " where table_schema = 'main'"
    ).fetchall()
    for name, table_type in existing:
        if name in names:
            kind = "view" if table_type == "VIEW" else "table"
            connection.execute(f"alter {kind} {name} rename to {name}_own")
            log.warning("Weirhouse now uses the name %s. Your %s is now %s_own.", name, kind, name)


def _table_descriptions(connection: Connection) -> Descriptions:
    described: Descriptions = {}
    for table, column, text in connection.execute(
        "select table_name, column_name, comment from duckdb_columns()"
        " where not internal and comment is not null"
    ).fetchall():
        described.setdefault(table, {})[column] = text
    return described


def _column_descriptions(
    query: exp.Expr, needs: list[str], described: Descriptions
) -> dict[str, str]:
    """A column's own trailing comment, else the description of the column that it passes on."""
    aliases = {table.alias_or_name: table.name for table in query.find_all(exp.Table)}
    found = {}
    for projection in query.selects if isinstance(query, exp.Query) else []:
        own = [text.strip() for node in projection.walk() for text in node.comments or []]
        column = projection.unalias()
        candidates = [(table, projection.alias_or_name) for table in needs]
        if isinstance(column, exp.Column):
            candidates.insert(0, (aliases.get(column.table, ""), column.name))
        inherited = [described[t][c] for t, c in candidates if c in described.get(t, {})]
        if own or inherited:
            found[projection.alias_or_name] = (own or inherited)[0]
    return found
