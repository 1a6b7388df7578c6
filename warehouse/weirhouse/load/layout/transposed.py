"""Tables with years across the top, and a row for the spawners and for each age."""

from __future__ import annotations

from weirhouse.load.kind import Kind
from weirhouse.load.layout.across import caption
from weirhouse.load.layout.header import Header
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.vocabulary import plain, spellings
from weirhouse.load.spelling.ages import age_token

YEARS = ("brood_year", "return_year", "year")


def name_rows_and_years(kind: Kind, header: Header, usable: list[Heading]) -> None:
    """The corner of such a table may name the years beside it, and not the ages below it."""
    across = header.across
    if not (across and across.field.name == "year" and "age" in kind.across):
        return
    first = next(iter(header.labels))
    corners = [one for one in usable if one.column < first.column and one.sample][-1:]
    said = {plain(caption(header.labels)), *(plain(one.last) for one in corners)}
    for corner in corners:
        name = next((name for name, one in header.columns.items() if one == corner), "year")
        ages = {token for cell in corner.sample if (token := age_token(cell))}
        if len(ages) > 1 and name in YEARS and not header.has("age"):
            header.columns.pop(name, None)
            header.columns["age"] = corner
    for name in (kind.columns.keys() & YEARS[:2]) - header.columns.keys():
        if said & spellings(kind.columns[name]).keys():
            across.field = kind.columns[name]
