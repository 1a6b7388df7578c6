"""Builds the shipped views in dependency order, with their descriptions."""

from __future__ import annotations

from graphlib import TopologicalSorter

import sqlglot
from duckdb import DuckDBPyConnection as Connection
from sqlglot import TokenType, exp

from weirhouse.store.quoting import quote
from weirhouse.store.schema import checksum, comment, heading

Descriptions = dict[str, dict[str, str]]


def sources_of(query: exp.Expr) -> list[str]:
    """The tables and views that a query reads, leaving out its own named steps."""
    tables = (table for table in query.find_all(exp.Table) if table.name and not _is_step(table))
    return list(dict.fromkeys(table.name.lower() for table in tables))


def _is_step(table: exp.Table) -> bool:
    """Whether a `with` clause in scope gives this name. A step may hide a view that it reads."""
    name = table.name.lower()
    node: exp.Expr = table
    while not table.db and (parent := node.parent):
        steps = []
        if isinstance(parent, exp.With):
            steps = parent.expressions[: None if parent.recursive else node.index]
        elif not isinstance(node, exp.With) and (clause := parent.args.get("with_")):
            steps = clause.expressions
        if any(step.alias.lower() == name for step in steps):
            return True
        node = parent
    return False


def build_views(connection: Connection, sources: dict[str, str]) -> None:
    """Create the views, and enter them in the ledger."""
    queries = {name: sqlglot.parse_one(text, dialect="duckdb") for name, text in sources.items()}
    needs = {name: sources_of(query) for name, query in queries.items()}
    described = _table_descriptions(connection)
    for name in TopologicalSorter(needs).static_order():
        if name not in sources:
            continue
        connection.execute(f"create view {name} as\n{_nested_left(sources[name])}")
        described[name] = _column_descriptions(queries[name], needs[name], described)
        columns = (comment(f"column {name}.{quote(c)}", t) for c, t in described[name].items())
        connection.execute(comment(f"view {name}", heading(sources[name])) + "".join(columns))
    ledger = ", ".join(f"('{name}', '{checksum(source)}')" for name, source in sources.items())
    connection.execute(f"insert into warehouse_view values {ledger}")


def _nested_left(source: str) -> str:
    """`a union b union c` as `(a union b) union c`.

    Left alone it is stored as `a union (b union c)`, and DuckDB 1.4 can then lose the rows of `c`.
    """
    if source.lower().count("union") < 2:
        return source
    chains: list[list[int]] = [[]]  # For each open parenthesis: its first select, and its unions.
    brackets = []
    for token in sqlglot.tokenize(source, dialect="duckdb"):
        kind, chain = token.token_type, chains[-1]
        if kind == TokenType.L_PAREN:
            chains.append([])
        elif kind == TokenType.R_PAREN:
            chains.pop()
        elif kind in (TokenType.SELECT, TokenType.FROM) and not chain:
            chain.append(token.start)
        elif kind in (TokenType.UNION, TokenType.EXCEPT, TokenType.INTERSECT) and not chain:
            chain.append(-1)  # Its author has put in the parentheses.
        elif kind == TokenType.UNION and chain[0] >= 0:
            chain.append(token.start)
            brackets += [(chain[0], "("), (token.start, ") ")] if len(chain) > 2 else []
    for place, bracket in sorted(brackets, reverse=True):
        source = source[:place] + bracket + source[place:]
    return source


def _table_descriptions(connection: Connection) -> Descriptions:
    described: Descriptions = {}
    for table, column, text in connection.execute(
        "select table_name, column_name, comment from duckdb_columns()"
        " where schema_name = 'main' and not internal and comment is not null"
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
