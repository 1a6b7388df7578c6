"""Confirms with sqlglot that a method's query only reads, and finds what it reads."""

from collections.abc import Collection, Mapping

import sqlglot
from sqlglot import exp

from weirhouse.errors import nearest
from weirhouse.forecast.table import BadRead
from weirhouse.store.views import sources_of

MIXES_ROWS = (exp.AggFunc, exp.Anonymous, exp.Window, exp.Subquery, exp.Exists)


def check(
    query: str, readable: Mapping[str, list[str]], timeless: Collection[str]
) -> tuple[list[str], str | None]:
    """The views that `query` reads and, if its rows can be sliced by year, the query to slice."""
    try:
        parsed = sqlglot.parse(query, dialect="duckdb")
    except sqlglot.errors.SqlglotError as error:
        raise BadRead(str(error)) from error
    statements = [tree for tree in parsed if tree and not isinstance(tree, exp.Semicolon)]
    tree = statements[0] if len(statements) == 1 else None
    if not isinstance(tree, exp.Query) or tree.find(exp.DML, exp.DDL, exp.Into):
        raise BadRead("it must be one select statement")
    sources = sources_of(tree)
    for name in sources:
        if name not in readable:
            raise BadRead(f'a method cannot read "{name}". {nearest(name, readable)}')
    if (
        not (isinstance(tree, exp.Select) and _selects_rows(tree, sources))
        or sources[0] in timeless
    ):
        return sources, None
    wanted = () if tree.is_star else ("stock", "species", "known_year")
    added = [name for name in wanted if name in readable[sources[0]]]
    kept = [column for column in tree.selects if column.alias_or_name not in added]
    return sources, tree.select(*kept, *added, append=False).sql("duckdb")


def _selects_rows(tree: exp.Select, sources: list[str]) -> bool:
    """Whether each row of the result depends on one row of one view, and on nothing else."""
    clauses = {name.rstrip("_") for name, value in tree.args.items() if value}
    plain_star = all(not any(star.args.values()) for star in tree.find_all(exp.Star))
    return (
        clauses <= {"expressions", "from", "where", "order"}
        and len(list(tree.find_all(exp.Table))) == len(sources) == 1
        and len(list(tree.find_all(exp.Select))) == 1
        and plain_star
        and not tree.find(*MIXES_ROWS, exp.Placeholder, exp.Parameter, exp.TableSample, exp.Pivot)
    )
