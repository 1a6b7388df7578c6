"""One table as a CSV or Parquet file, and back."""

from __future__ import annotations

import codecs
import re
import shutil
from pathlib import Path

from weirhouse.files import scratch_for
from weirhouse.store.database import Connection
from weirhouse.store.quoting import literal, quote

FORMULA = r"('*[=+\-@\t\r])"
"""How text starts that a spreadsheet would run. In a CSV it gains an apostrophe."""
USUAL_ROW_BYTES = 1_000_000
"""DuckDB must be told of rows much longer than this, such as an issued leaflet."""


def column_types(connection: Connection, table: str) -> dict[str, str]:
    return {row[0]: row[1] for row in connection.execute(f"describe {table}").fetchall()}


def copy_table(connection: Connection, table: str, path: Path) -> None:
    """Write a table as CSV or Parquet, by the suffix of `path`."""
    target = literal(path.absolute())
    if path.suffix.lower() == ".parquet":
        connection.execute(f"copy (from {table}) to {target} (format parquet)")
        return
    columns = []
    for name, data_type in column_types(connection, table).items():
        value = quote(name)
        if data_type == "VARCHAR" or data_type.startswith("ENUM"):
            value = rf"regexp_replace({value}::varchar, {literal('^' + FORMULA)}, '''\1')"
        header = f"'{name}" if re.match(FORMULA, name) else name
        columns.append(f"{value} as {quote(header)}")
    listed = ", ".join(columns)
    connection.execute(f"copy (select {listed} from {table}) to {target} (format csv, header)")
    _mark_as_utf8(path)


def reading_query(path: Path) -> str:
    """A query for the rows that `copy_table` wrote. Those of a CSV are all text."""
    name = literal(re.sub(r"[\[*?]", r"[\g<0>]", str(path.absolute())))  # Not a pattern.
    if path.suffix == ".parquet":
        return f"from read_parquet({name}, hive_partitioning = false)"
    guarded = literal("^'" + FORMULA)
    longest = _longest_row(path) + 1024
    room = f", max_line_size = {longest}, buffer_size = {2 * longest}, parallel = false"
    return rf"""
        select regexp_replace(columns(*), {guarded}, '\1') from read_csv(
            {name}, header = true, all_varchar = true, delim = ',', quote = '"', escape = '"',
            skip = 0, comment = '', allow_quoted_nulls = false, hive_partitioning = false
            {room if longest > USUAL_ROW_BYTES else ""}
        )"""


def _longest_row(path: Path) -> int:
    """In bytes. A row goes on over line ends for as long as a quotation mark is open."""
    longest = length = quotes = 0
    with path.open("rb") as file:
        for line in file:
            length += len(line)
            quotes += line.count(b'"')
            if quotes % 2 == 0:
                longest, length = max(longest, length), 0
    return max(longest, length)


def _mark_as_utf8(path: Path) -> None:
    """Excel garbles accents unless the file has a byte-order mark. Plain ASCII needs none."""
    with path.open("rb") as file:
        if all(chunk.isascii() for chunk in iter(lambda: file.read(1 << 20), b"")):
            return
    with scratch_for(path) as marked:
        with path.open("rb") as file, marked.open("wb") as copy:
            copy.write(codecs.BOM_UTF8)
            shutil.copyfileobj(file, copy)
        marked.replace(path)
