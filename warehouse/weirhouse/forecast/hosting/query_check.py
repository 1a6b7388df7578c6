"""Confirms with sqlglot that a method's query only reads, and finds what it reads."""

from collections.abc import Collection, Mapping
from functools import cache

import sqlglot
from sqlglot import exp

from weirhouse.errors import nearest
from weirhouse.forecast.hosting.table import TIMELESS, BadRead
from weirhouse.store.schema import view_sources
from weirhouse.store.views import sources_of

MIXES_ROWS = (exp.AggFunc, exp.Anonymous, exp.Window, exp.Subquery, exp.Exists, exp.Columns)
MAKES_ROWS = ("range", "generate_series", "unnest")


def parse(query: str) -> exp.Query:
    """The one select statement that `query` must be. It may read views, but no file."""
    try:
        parsed = sqlglot.parse(query, dialect="duckdb")
    except sqlglot.errors.ParseError as error:
        found = error.errors[0] if error.errors else {}
        place = f' near "{found["highlight"]}" on line {found["line"]}' if found else ""
        raise BadRead(f"it has a syntax error{place}") from error
    except sqlglot.errors.SqlglotError as error:
        raise BadRead("it has a quotation mark or a comment that is not closed") from error
    statements = [tree for tree in parsed if tree and not isinstance(tree, exp.Semicolon)]
    tree = statements[0] if len(statements) == 1 else None
    if not isinstance(tree, exp.Query) or tree.find(exp.DML, exp.DDL, exp.Into):
        raise BadRead("it must be one select statement")
    for table in tree.find_all(exp.Table):
        function = table.this.sql("duckdb").partition("(")[0].lower()
        if isinstance(table.this, exp.Func) and function not in MAKES_ROWS:
            raise BadRead(f"a method reads only views, and cannot call {function}()")
        if table.db:
            raise BadRead(
                f"a method reads views by their bare names, not as {table.db}.{table.name}"
            )
    return tree


def check(
    query: str, readable: Mapping[str, list[str]], timeless: Collection[str]
) -> tuple[list[str], str | None]:
    """The views that `query` reads and, if its rows can be sliced by year, the query to slice."""
    tree = parse(query)
    sources = sources_of(tree)
    for name in sources:
        if name not in readable:
            raise BadRead(f'a method cannot read "{name}". {nearest(name, readable_views())}')
    if (
        not (isinstance(tree, exp.Select) and _selects_rows(tree, sources))
        or sources[0] in timeless
    ):
        return sources, None
    wanted = () if tree.is_star else ("stock", "species", "known_year")
    added = [name for name in wanted if name in readable[sources[0]]]
    kept = [column for column in tree.selects if column.alias_or_name.lower() not in added]
    return sources, tree.select(*kept, *added, append=False).sql("duckdb")


def _selects_rows(tree: exp.Select, sources: list[str]) -> bool:
    """Whether each row of the result depends on one row of one view, and on nothing else."""
    clauses = {name.rstrip("_") for name, value in tree.args.items() if value}
    plain_star = all(not any(star.args.values()) for star in tree.find_all(exp.Star))
    renames = any(alias.columns for alias in tree.find_all(exp.TableAlias)) or any(
        alias.alias.lower() in ("stock", "species", "known_year")
        for alias in tree.find_all(exp.Alias)
    )
    return (
        clauses <= {"expressions", "from", "where", "order"}
        and len(list(tree.find_all(exp.Table))) == len(sources) == 1
        and len(list(tree.find_all(exp.Select))) == 1
        and plain_star
        and not renames
        and not tree.find(*MIXES_ROWS, exp.Placeholder, exp.Parameter, exp.TableSample, exp.Pivot)
    )


def over_known_rows(query: str) -> str:
    """`query`, with the views that judge by a stock's whole record written out as named steps.

    Whether a brood or a run is complete depends on the ages of every year, later ones included.
    Written out, those views are computed again from the rows that were known at the time.
    """
    steps: dict[str, str] = {}

    def write_out(name: str) -> None:
        if name not in steps and _spans_years(name):
            for source in sources_of(_view(name)):
                write_out(source)
            steps[name] = f"{name} as (\n{view_sources()[name]}\n)"

    for name in sources_of(parse(query)):
        write_out(name)
    if not steps:
        return query
    return f"with {', '.join(steps.values())}\nselect * from (\n{_without_semicolon(query)}\n)"


def readable_views() -> list[str]:
    """The views that a method may read."""
    return sorted(name for name in {*view_sources(), *TIMELESS} if is_readable(name))


def is_readable(name: str) -> bool:
    return name in TIMELESS or _is_dated(name) or _spans_years(name)


@cache
def reaches(name: str, view: str) -> bool:
    """Whether `name` is that view, or is computed from it."""
    sources = sources_of(_view(name)) if name in view_sources() else []
    return name == view or any(reaches(source, view) for source in sources)


@cache
def _view(name: str) -> exp.Query:
    return parse(view_sources()[name])


def _is_dated(name: str) -> bool:
    return name in view_sources() and "known_year" in _view(name).named_selects


@cache
def _spans_years(name: str) -> bool:
    """Whether a view can be computed from readable ones, and must be: it or a source is undated."""
    if name in TIMELESS or name not in view_sources():
        return False
    sources = sources_of(_view(name))
    return all(map(is_readable, sources)) and (
        not _is_dated(name) or any(map(_spans_years, sources))
    )


def _without_semicolon(query: str) -> str:
    tokens = sqlglot.tokenize(query, dialect="duckdb")
    ends = [token.start for token in tokens if token.token_type == sqlglot.TokenType.SEMICOLON]
    return query[: ends[0]] if ends else query
