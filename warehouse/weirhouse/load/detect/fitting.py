"""Lays a saved layout over a file, which may have grown since. A changed header is a question."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from weirhouse.errors import WeirhouseError, nearest
from weirhouse.findings import Choice
from weirhouse.load.detect.body import find_body
from weirhouse.load.detect.search import SEARCHED_ROWS, at_header, lacking
from weirhouse.load.layout.headings import Heading, called
from weirhouse.load.layout.model import IGNORE, Role, TableLayout
from weirhouse.load.layout.table import Table
from weirhouse.load.options import Rules
from weirhouse.wording import listed

YEAR = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")


def fit_tables(blanks: list[Table], layouts: Sequence[TableLayout]) -> list[Table]:
    """A layout that names no sheet is for every sheet. Options override what a layout says."""
    tables, sheets = [], {blank.grid.sheet: blank for blank in blanks}
    ends: dict[tuple[str | None, int], tuple[int, int]] = {}
    for layout in layouts:
        if (
            layout.sheet not in (None, *sheets)
            and len({one.sheet for one in layouts} | set(sheets)) > 2
        ):
            if blanks[0].options.sheet:
                continue
            advice = nearest(layout.sheet or "", filter(None, sheets))
            raise WeirhouseError(f'{blanks[0].source.name} has no sheet "{layout.sheet}". {advice}')
        for blank in [sheets[layout.sheet]] if layout.sheet and layout.sheet in sheets else blanks:
            rules = blank.layout.given(Rules)
            rules |= {
                name: {**getattr(layout, name), **rules.get(name, {})}
                for name in ("set", "means", "where")
            }
            rules |= {
                name: (*getattr(layout, name), *rules.get(name, ()))
                for name in ("missing", "skip_rows")
            }
            blank = replace(blank, layout=replace(layout, **rules, sheet=blank.grid.sheet))
            above = [
                end
                for (sheet, row), end in ends.items()
                if sheet == blank.grid.sheet and row < layout.header_row
            ]
            table = _at_own_header(blank, max(above, default=(0, 0))[1], layouts)
            end = min(
                table.grid.height,
                table.grid.height if layout.last_row is None else layout.last_row + 1,
            )
            if end < table.grid.height and table.grid.texts(
                end, (role.column for role in table.used)
            ):
                table = table.guessing(
                    "warning", f"its layout ends at row {end}, and more rows follow"
                )
            table, rest = (table, None) if lacking(table) else find_body(table, end)
            ends[blank.grid.sheet, layout.header_row] = (
                layout.header_row,
                rest or table.layout.header_row + 1,
            )
            if rest and not any(
                one.sheet == layout.sheet and one.header_row > layout.header_row for one in layouts
            ):
                table = table.guessing(
                    "warning", f"skipped what follows row {rest}, under another header"
                )
            tables.append(table)
    for blank in blanks:
        if blank.grid.height and not any(table.grid is blank.grid for table in tables):
            blank.warn("skipped: the layout has no table on this sheet.")
    return tables


def _at_own_header(blank: Table, first: int, layouts: Sequence[TableLayout]) -> Table:
    """The header may have moved up or down, and its columns along."""
    layout, grid = blank.layout, blank.grid
    rows = sorted(
        range(first, grid.height)[: 2 * SEARCHED_ROWS], key=lambda row: abs(row - layout.header_row)
    )
    best: tuple[Table, list[Heading | None]] | None = None
    for row in (
        rows
        if any(role.header for role in layout.columns) and rows
        else [min(layout.header_row, grid.height - 1)]
    ):
        table = at_header(blank, first, row, range(grid.width))
        found = _align(layout.columns, table.headings)
        if best is None or found.count(None) < best[1].count(None):
            best = table, found
        if 2 * found.count(None) < len(found) and (row == layout.header_row or None not in found):
            break
    assert best
    table, found = best
    pairs = list(zip(layout.columns, found, strict=True))
    roles = [replace(role, column=one.column, header=one.text) for role, one in pairs if one]
    beside = {
        role.column
        for one in layouts
        if one is not layout and one.header_row == layout.header_row and one.sheet == layout.sheet
        for role in one.columns
    }
    asked, new = [one for name in table.options.ignore for one in called(table.headings, name)], []
    for one in (one for one in table.headings if one not in found):
        role = _next_year(layout.columns, one)
        is_known = one.column in beside - {r.column for r in layout.columns} or one in asked
        roles.append(role or Role(one.column, one.text, IGNORE if is_known else ""))
        new += [] if role or is_known or not (one.parts and one.sample) else [one]
    table = table.saying(columns=tuple(sorted(roles, key=lambda role: role.column)))
    table = table.assigning(asked, field=IGNORE)
    gone = [
        role
        for role, one in pairs
        if not one
        and role.field in table.kind.columns
        and not any(map(YEAR.fullmatch, role.labels.values()))
    ]
    if gone:
        cause = f"its header is not the layout's: it has no {listed(gone)}"
        return table.guessing(
            "open", cause + (f", and now has {listed(new)}" if new else ""), "Correct the layout."
        )
    if new and any(role.header for role in layout.columns):
        ways = (
            Choice("it is not to be loaded", ignore=[one.name for one in new]),
            "Or add it to the layout.",
        )
        return table.guessing(
            "open", f"its header is not the layout's: it now has {listed(new)}", *ways
        )
    return table


def _align(roles: Sequence[Role], headings: Sequence[Heading]) -> list[Heading | None]:
    """Each role's column: by its header if it has one, and else by its letter."""
    at = {one.column: one for one in headings}
    found: dict[int, Heading | None] = {}
    for role in roles:
        free = [one for one in headings if one not in found.values()]
        alike = [one for one in free if one.is_called(role.header) or one.text == role.header]
        if not (alike or role.labels):
            alike = [one for one in free if one.last and role.header.endswith(f" {one.last}")][:1]
        nearest_one = min(alike, key=lambda one: abs(one.column - role.column), default=None)
        found.setdefault(role.column, nearest_one if role.header else at.get(role.column))
    return [found[role.column] for role in roles]


def _next_year(roles: Sequence[Role], heading: Heading) -> Role | None:
    """A grid gains a column each year, headed like the others."""
    for role in roles if (year := YEAR.search(heading.text)) else ():
        if year and YEAR.sub("#", role.header) == YEAR.sub("#", heading.text):
            labels = {name: YEAR.sub(year[0], value) for name, value in role.labels.items()}
            return replace(role, column=heading.column, header=heading.text, labels=labels)
    return None
