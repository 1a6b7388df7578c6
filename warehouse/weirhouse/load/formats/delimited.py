"""CSV and TSV files, in the encodings and with the separators that spreadsheets write."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import numpy as np
import pandas as pd

from weirhouse.calls import advance
from weirhouse.errors import WeirhouseError
from weirhouse.findings import Findings
from weirhouse.load.formats import limits
from weirhouse.load.formats.grid import Column, Grid

SAMPLE_BYTES = 1 << 20
FIRST_CHARACTERS = 50_000
BLOCK_CHARACTERS = 4_000_000
SPACED = re.compile(r" *\d{4}( +-?[\d.]+([eE][-+]?\d+)?)+\s*")
"""A year and its numbers, as climate indices are published."""
NAME_IT = "Name its encoding with --encoding, or save it as UTF-8."


def read_delimited(path: Path, name: str, encoding: str | None, findings: Findings) -> Grid:
    with path.open("rb") as file:
        start = file.read(SAMPLE_BYTES)
    chosen = encoding or _marked_encoding(name, start)
    try:
        try:
            return _read(path, name, chosen or "utf-8")
        except UnicodeDecodeError:
            if chosen:
                raise
            _require_western(path, name)
            findings.note(f"{name} is not UTF-8, and was read as Windows text (cp1252).")
            return _read(path, name, "cp1252")
    except UnicodeError as error:
        raise WeirhouseError(f"{name} is not {chosen or 'UTF-8'} text. {NAME_IT}") from error


def _marked_encoding(name: str, start: bytes) -> str | None:
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.9 * len(high_bytes) > 0 and start.count(0) < 0.6 * len(start):
            return encoding
    if start.count(0) > 0.1 * len(start) or re.match(rb"\s*<[!?a-zA-Z]|%PDF", start):
        raise WeirhouseError(
            f"{name} is not a CSV file, a workbook or a Parquet file. "
            "Open it in a spreadsheet and save it as .xlsx."
        )
    return "utf-8" if start.startswith(codecs.BOM_UTF8) else None


def _require_western(path: Path, name: str) -> None:
    """cp1252 decodes almost anything, but western text has no long runs of accented letters."""
    with path.open("rb") as file:
        for number, line in enumerate(file, start=1):
            if not line.isascii() and re.search(rb"[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]", line):
                raise WeirhouseError(
                    f"{name}, line {number}: the file's encoding is neither UTF-8 nor cp1252"
                    f" throughout. {NAME_IT}"
                )


def _read(path: Path, name: str, encoding: str) -> Grid:
    size = path.stat().st_size
    encoding = "utf-8-sig" if codecs.lookup(encoding).name == "utf-8" else encoding
    with path.open("rb") as raw, io.TextIOWrapper(raw, encoding, newline="") as file:
        lines = file.readlines(FIRST_CHARACTERS)
        grid = Grid(name, delimiter=_delimiter(lines))
        while lines:
            if not _add_regular(grid, lines):
                _add_any(grid, lines, file)
            if raw.tell() > BLOCK_CHARACTERS:  # Enough to judge the rest by.
                _check_size(grid, int(0.8 * grid.height * (size / raw.tell() - 1)), grid.width)
            advance(f"Reading {name}", raw.tell(), size)
            lines = file.readlines(BLOCK_CHARACTERS)
    return grid


def _add_regular(grid: Grid, lines: list[str]) -> bool:
    """pandas is four times faster, but serves only where no line is wider than those before."""
    text = "".join(lines)
    if not grid.height or "\0" in text or lines[0].count(grid.delimiter or ",") > 2 * grid.width:
        return False
    _check_size(grid, len(lines), grid.width)
    try:
        frame = pd.read_csv(
            io.BytesIO(text.encode()),
            sep=grid.delimiter,
            header=None,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        )
    except ValueError:
        return False
    if frame.shape != (len(lines), grid.usual_length()):
        return False
    coded = (pd.factorize(cells.to_numpy()) for _, cells in frame.items())
    block = [Column(codes.astype(np.int32), values.tolist()) for codes, values in coded]
    grid.add_block(block, np.full(len(lines), len(block), np.int32))
    return True


def _add_any(grid: Grid, lines: list[str], rest: Iterator[str]) -> None:
    """A quoted cell may run on into `rest`."""
    reader = csv.reader(
        chain(lines, rest), delimiter=grid.delimiter or ",", skipinitialspace=True, strict=True
    )
    rows = []
    try:
        while reader.line_num < len(lines):
            rows.append(next(reader))
    except csv.Error as error:
        raise WeirhouseError(
            f"{grid.place(grid.height + len(rows))}: a quotation mark is out of place, or a cell is"
            f" too long ({error})."
        ) from error
    _check_size(grid, len(rows), max(map(len, rows)))
    grid.add(rows)


def _check_size(grid: Grid, more_rows: int, width: int) -> None:
    width = max(width, grid.width)
    limits.check_cells(grid.name, (grid.height + more_rows) * width, width, limits.FILE_CELLS)


def _delimiter(lines: list[str]) -> str:
    """The one that splits most lines alike. Commas also occur in numbers, so they count less."""
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0].strip("\r\n"))):
        return declared[1]
    if 3 * sum(bool(SPACED.fullmatch(line)) for line in lines) > len(lines):
        return " "
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]

    def regularity(mark: str) -> float:
        counts = Counter(line.count(mark) for line in unquoted if mark in line)
        return (max(counts.values(), default=0) + counts.total()) * (1 if mark == "," else 1.5)

    return max(",\t;|", key=regularity)
