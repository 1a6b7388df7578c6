"""CSV and TSV files, in the encodings and with the separators that spreadsheets write."""

from __future__ import annotations

import codecs
import csv
import logging
import re
from collections import Counter
from itertools import islice
from pathlib import Path

from weirhouse.errors import WeirhouseError
from weirhouse.load import limits
from weirhouse.load.findings import Findings
from weirhouse.load.grid import BLOCK_ROWS, Grid

log = logging.getLogger("weirhouse")

SAMPLE_BYTES = 1 << 20
PROGRESS_ROWS = 10 * BLOCK_ROWS
NAME_IT = "Name its encoding with --encoding, or save it as UTF-8."


def read_delimited(path: Path, encoding: str | None, findings: Findings) -> Grid:
    with path.open("rb") as file:
        start = file.read(SAMPLE_BYTES)
    chosen = encoding or _marked_encoding(path, start)
    try:
        try:
            return _read(path, chosen or "utf-8")
        except UnicodeDecodeError:
            if chosen:
                raise
            _require_western(path)
            findings.note(f"{path.name} is not UTF-8, and was read as Windows text (cp1252).")
            return _read(path, "cp1252")
    except UnicodeError as error:
        raise WeirhouseError(f"{path.name} is not {chosen or 'UTF-8'} text. {NAME_IT}") from error


def _marked_encoding(path: Path, start: bytes) -> str | None:
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.9 * len(high_bytes) > 0 and start.count(0) < 0.6 * len(start):
            return encoding
    if start.count(0) > 0.1 * len(start) or re.match(rb"\s*<[!?a-zA-Z]|%PDF", start):
        raise WeirhouseError(
            f"{path.name} is not a CSV file, a workbook or a Parquet file. "
            "Open it in a spreadsheet and save it as .xlsx."
        )
    return "utf-8" if start.startswith(codecs.BOM_UTF8) else None


def _require_western(path: Path) -> None:
    """cp1252 decodes almost anything, but western text has no long runs of accented letters."""
    with path.open("rb") as file:
        for number, line in enumerate(file, start=1):
            if not line.isascii() and re.search(rb"[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]", line):
                raise WeirhouseError(
                    f"{path.name}, line {number}: the file's encoding is neither UTF-8 nor cp1252"
                    f" throughout. {NAME_IT}"
                )


def _read(path: Path, encoding: str) -> Grid:
    size = path.stat().st_size
    encoding = "utf-8-sig" if codecs.lookup(encoding).name == "utf-8" else encoding
    with path.open(encoding=encoding, newline="") as file:
        grid = Grid(path.name, delimiter=_delimiter(file.readlines(50_000)))
        file.seek(0)
        lines = csv.reader(
            file, delimiter=grid.delimiter or ",", skipinitialspace=True, strict=True
        )
        try:
            while rows := list(islice(lines, BLOCK_ROWS)):
                width = max(grid.width, *map(len, rows))
                cells = (grid.height + len(rows)) * width
                limits.check_cells(path.name, cells, width, limits.FILE_CELLS)
                grid.add(rows)
                if grid.height % PROGRESS_ROWS == 0:
                    done = file.buffer.tell() / size
                    log.info(
                        "%s: read %s lines (%.0f%%)", path.name, f"{grid.height:,}", 100 * done
                    )
        except csv.Error as error:
            raise WeirhouseError(
                f"{path.name}, line {lines.line_num}: a quotation mark on or before this line is"
                f" out of place, or a cell is too long ({error})."
            ) from error
    return grid


def _delimiter(lines: list[str]) -> str:
    """The one that splits most lines alike. Commas also occur in numbers, so they count less."""
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0].strip("\r\n"))):
        return declared[1]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]

    def regularity(mark: str) -> float:
        counts = Counter(line.count(mark) for line in unquoted if mark in line)
        return (max(counts.values(), default=0) + counts.total()) * (1 if mark == "," else 1.5)

    return max(",\t;|", key=regularity)
