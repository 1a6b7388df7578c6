"""Sizes beyond any real file. A file past one is refused before it is read into memory."""

from weirhouse.errors import WeirhouseError

MEGABYTE = 1_000_000

FILE_BYTES = 2_000 * MEGABYTE
FILE_CELLS = 300_000_000
COLUMNS = 2_000
WORKBOOK_BYTES = 100 * MEGABYTE
UNPACKED_BYTES = 500 * MEGABYTE
WORKBOOK_CELLS = 20_000_000


def check_bytes(place: str, size: int, limit: int, verb: str = "is") -> None:
    if size > limit:
        raise WeirhouseError(
            f"{place} {verb} {size / MEGABYTE:,.0f} MB, and the limit is"
            f" {limit / MEGABYTE:,.0f} MB. Split it into smaller CSV files."
        )


def check_cells(place: str, cells: int, columns: int, limit: int) -> None:
    for count, most, unit in ((columns, COLUMNS, "columns"), (cells, limit, "cells")):
        if count > most:
            raise WeirhouseError(
                f"{place} spans about {count:,} {unit}, and the limit is {most:,}. "
                "Delete any stray cell far from the table, or split the file."
            )
