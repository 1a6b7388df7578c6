"""Traces a view's column, through the views that it reads, to the columns of tables."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import sqlglot
from sqlglot import exp
from sqlglot.lineage import Node, lineage
from sqlglot.optimizer import build_scope
from sqlglot.optimizer.qualify import qualify
from sqlglot.optimizer.scope import Scope

from weirhouse.errors import WeirhouseError, choose
from weirhouse.store.descriptions import Relation
from weirhouse.store.quoting import quote
from weirhouse.store.schema import view_sources
from weirhouse.store.views import sources_of


class Step(NamedTuple):
    level: int  # How many views lie between it and the column asked about.
    kind: str
    relation: str
    column: str
    formula: str
    description: str


class Tracer:
    def __init__(self, relations: dict[str, Relation]) -> None:
        self.relations = relations
        self._by_folded = {name.lower(): relation for name, relation in relations.items()}
        self._scopes: dict[str, Scope] = {}

    def trace(self, target: str) -> list[Step]:
        """The column, then what feeds it, depth first. Each column is listed once."""
        name, dot, column = target.partition(".")
        relation = self.relations[choose("table or view", name, self.relations)]
        columns = [column.name for column in relation.columns]
        if not dot:
            raise WeirhouseError(f"Name a column too, as in {relation.name}.{columns[-1]}.")
        column = choose(f"column of {relation.name} called", column, columns)
        try:
            return list(self._steps(relation, column, 0, set()))
        except sqlglot.errors.SqlglotError as error:
            raise WeirhouseError(f"{target} cannot be traced: {error}") from error

    def _steps(
        self, relation: Relation, name: str, level: int, seen: set[tuple[str, str]]
    ) -> Iterator[Step]:
        column = next((c for c in relation.columns if c.name.lower() == name.lower()), None)
        if column is None or (relation.name, column.name) in seen:
            return
        seen.add((relation.name, column.name))
        nodes = self._nodes(relation, column.name) if relation.kind == "view" else []
        formula = "\n".join(dict.fromkeys(filter(None, map(_formula, nodes))))
        yield Step(level, relation.kind, relation.name, column.name, formula, column.description)
        for node in nodes:
            if isinstance(node.source, exp.Table) and node.source.name in self._by_folded:
                source = self._by_folded[node.source.name]
                yield from self._steps(source, exp.to_column(node.name).name, level + 1, seen)

    def _nodes(self, view: Relation, column: str) -> list[Node]:
        if view.name not in self._scopes:
            self._scopes[view.name] = self._scope(view)
        scope = self._scopes[view.name]
        root = lineage(
            column, scope.expression, {}, scope=scope, dialect="duckdb", trim_selects=False
        )
        return list(root.walk())

    def _scope(self, view: Relation) -> Scope:
        """Weirhouse's views are read as written, because DuckDB stores them reworded."""
        query = sqlglot.parse_one(view_sources().get(view.name, view.sql), dialect="duckdb")
        if isinstance(query, exp.Create):
            names = ", ".join(quote(column.name) for column in view.columns)
            body = query.expression.sql("duckdb")
            query = sqlglot.parse_one(f"from ({body}) as renamed ({names})", dialect="duckdb")
        tables: dict[str, object] = {
            name: {column.name: "unknown" for column in self._by_folded[name].columns}
            for name in sources_of(query)
            if name in self._by_folded
        }
        query = qualify(
            query, dialect="duckdb", schema=tables, validate_qualify_columns=False, identify=False
        )
        for union in reversed(list(query.find_all(exp.Union))):
            if union.args.get("by_name"):
                _line_up(union)
        for window in query.find_all(exp.Window):
            for key in window.args.get("partition_by") or []:
                if isinstance(key, exp.Column):  # It only groups rows, so it is not followed.
                    key.replace(exp.var(key.name))
        scope = build_scope(query)
        assert scope
        return scope


def _line_up(union: exp.Union) -> None:
    """sqlglot matches the columns of a union by position, even of a `union by name`."""
    sides: list[Any] = [union.left.unnest(), union.right.unnest()]
    names = [side.named_selects for side in sides]
    order = list(dict.fromkeys(names[0] + names[1]))
    for side, own in zip(sides, names, strict=True):
        for select in _selects(side):
            columns = dict(zip(own, select.selects, strict=True))
            select.set("expressions", [columns.get(n) or exp.null().as_(n) for n in order])


def _selects(query: exp.Expr) -> list[Any]:
    if isinstance(query, exp.SetOperation):
        return _selects(query.left.unnest()) + _selects(query.right.unnest())
    return [query]


def _formula(node: Node) -> str:
    """A step that computes something, as `name = expression`."""
    if not isinstance(node.expression, exp.Alias):
        return ""
    expression = node.expression.this.copy()
    for column in expression.find_all(exp.Column):
        column.set("table", None)
    expression = expression.transform(_without_using)
    if isinstance(expression, exp.Column | exp.Null):
        return ""
    text = expression.sql("duckdb", comments=False, normalize_functions="lower")
    name = node.expression.alias
    return text if name.startswith("_col_") else f"{name} = {text}"


def _without_using(node: exp.Expr) -> exp.Expr:
    """sqlglot writes a column of `join ... using` as a coalesce of the two sides."""
    is_joined = isinstance(node, exp.Coalesce) and all(e == node.this for e in node.expressions)
    return node.this if is_joined else node
