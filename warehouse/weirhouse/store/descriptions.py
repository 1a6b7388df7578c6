"""What each table, view and column holds, read back from the comments in the file."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from weirhouse.store import schema
from weirhouse.store.database import Connection

UNIT = re.compile(r"\s*\(([^()]{1,30})\)$")
UNIT_WORDS = re.compile(r"\b(fish|years?|days?|mm|kg|g|eggs|smolts|0 to 1)\b|%")


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    unit: str
    description: str


@dataclass(frozen=True)
class Relation:
    """A table or a view."""

    name: str
    kind: str
    grain: str
    description: str
    sql: str
    is_own: bool  # Whether an analyst made it.
    columns: list[Column] = field(default_factory=list)


class Pointer(NamedTuple):
    """The column `pointer` of the table `child` holds a `key` of the table `parent`."""

    child: str
    pointer: str
    parent: str
    key: str


def read_relations(connection: Connection) -> dict[str, Relation]:
    """Views, then tables, each in order of name."""
    shipped = {*schema.table_sources(), *schema.view_sources()}
    here = "where schema_name = 'main' and database_name = current_database()"
    relations = {}
    for name, kind, comment, sql in connection.execute(
        f"select view_name, 'view', comment, sql from duckdb_views() {here} union all"
        f" select table_name, 'table', comment, sql from duckdb_tables() {here} order by 2 desc, 1"
    ).fetchall():
        description, _, grain = (comment or "").partition("One row per ")
        grain, _, rest = f"{grain} ".partition(". ")
        description = f"{description}{rest}".strip()
        relations[name] = Relation(name, kind, grain.strip(), description, sql, name not in shipped)
    for table, name, data_type, comment in connection.execute(
        f"select table_name, column_name, data_type, comment from duckdb_columns() {here}"
        " order by column_index"
    ).fetchall():
        relations[table].columns.append(Column(name, data_type.lower(), *_with_unit(comment or "")))
    return relations


def pointers(connection: Connection) -> list[Pointer]:
    """A column named as another table's key points to that table, and `parent_id` to its own.

    Of two tables with one key, the narrower points to the wider. Foreign keys would say the same,
    but in DuckDB they block migrations and corrections.
    """
    rows = connection.execute(
        """
        with own as (
            select table_name, column_name from duckdb_columns()
            where schema_name = 'main' and table_name in (select unnest(?))
        ),
        keys as (
            select table_name as parent, constraint_column_names[1] as key
            from duckdb_constraints()
            join (select table_name, count(*) as column_count from own group by all)
                using (table_name)
            where schema_name = 'main'
                and constraint_type = 'PRIMARY KEY' and len(constraint_column_names) = 1
                and (ends_with(key, '_id') or key = 'age')
            qualify row_number() over (partition by key order by column_count desc, parent) = 1
        )
        select table_name, column_name, parent, key from own, keys
        where if(table_name = parent, column_name = 'parent_id', column_name = key)
        order by all""",
        [list(schema.table_sources())],
    ).fetchall()
    return [Pointer(*row) for row in rows]


def _with_unit(comment: str) -> tuple[str, str]:
    """The unit that closes a description, as in "adults returning (fish)", and the rest."""
    match = UNIT.search(comment)
    if match and UNIT_WORDS.search(match[1]):
        return match[1], comment[: match.start()]
    return "", comment
