"""Tables by age that hold something other than fish: shares, lengths, or one part of the run."""

from __future__ import annotations

import re

import numpy as np

from weirhouse.load import fields
from weirhouse.load.formats.grid import Column
from weirhouse.load.kind import Kind
from weirhouse.load.layout.across import holds_shares
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import RUN_HEADINGS, part_named, plain
from weirhouse.load.options import Options
from weirhouse.load.reading.cells import Cells
from weirhouse.wording import spans

NOT_FISH = re.compile(
    r"(mean|average) (length|weight)|(length|weight)s?( \(\w+\))? (by|at) age"
    r"|per spawner (by|at) age|^r ?(per|[/_-]) ?s$",
    re.IGNORECASE,
)
ROUNDING = 0.05


def tables_of_fish(kind: Kind, tables: list[Table]) -> list[Table]:
    """A table of something else is skipped if the file has a better one."""
    causes = [_not_fish(kind, table) for table in tables]
    kept = [table for table, cause in zip(tables, causes, strict=True) if not cause]
    for table, cause in zip(tables, causes, strict=True):
        if cause and kept:
            table.warn(f"skipped a table of {cause}.")
        elif cause.startswith("shares"):
            hint = "Load shares as age_shares. If they are fish after all, pass --units fish."
            table.problem(f"{cause.removeprefix('shares: ')}, so they look like shares", hint)
        elif cause:
            table.warn(f"it is loaded, but may be a table of {cause}.")
    return kept or [t for t, c in zip(tables, causes, strict=True) if not c.startswith("shares")]


def _not_fish(kind: Kind, table: Table) -> str:
    header = table.header
    if not (kind.value and header.across and header.across.field.read is fields.age):
        return ""
    if kind.value.read is fields.fish and holds_shares(header.labels):
        runs = [one for one in header.totals if plain(one.core[-1]) in RUN_HEADINGS]
        if len(runs) == 1 and kind.wholes and not header.has("brood_year"):
            header.shares_of, header.totals = runs[0], []
        elif not table.options.units:
            return f"shares: the ages under {table.grid.address(header.row)} add up to 1 or 100"
    if table.options.sheet or table.options.range or kind.value.name != "fish":
        return ""
    sheet = table.grid.sheet or ""
    if said := next(filter(None, map(NOT_FISH.search, [sheet, *table.titles[-2:]])), None):
        return f'something other than fish: it speaks of "{said[0]}"'
    is_bare = re.fullmatch(r"(?i)(total )?\w+( (by|at) age)?", sheet) and "_" not in sheet
    if kind.wholes and is_bare and not header.has("spawners") and part_named(sheet):
        return f"only the {part_named(sheet)}"
    return ""


def shares_of_run(cells: Cells) -> Column:
    """Each age's fish, where a table gives the year's run and each age's share of it."""
    table, run = cells.table, cells.table.header.shares_of
    assert run
    shares = np.array([cells.values_under(one, _share) for one in table.header.labels])
    runs, sums = cells.values_under(run), np.nansum(shares, axis=0)
    is_whole = (abs(sums - 1) <= ROUNDING) | (abs(sums / 100 - 1) <= ROUNDING)
    for row, total in zip(table.body.rows[~is_whole], sums[~is_whole], strict=True):
        if total:
            table.source.findings.problem(table.grid.place(row), f"its shares add up to {total:g}")
    if len(unaged := table.body.rows[(sums == 0) & (runs > 0)]):
        table.warn(f"left out the runs of rows {spans((unaged + 1).tolist())}, which have no ages.")
    table.understood.append(f"each age's fish are its share of {run}")
    fish = (shares * runs / np.where(is_whole, sums, np.nan)).round(6)
    return Column.of([None if np.isnan(one) else one for one in fish.ravel().tolist()])


def _share(cell: str, options: Options) -> float:
    if (value := fields.number(cell.rstrip("% "), options)) < 0:
        raise ValueError(f"{cell} is not a share")
    return value
