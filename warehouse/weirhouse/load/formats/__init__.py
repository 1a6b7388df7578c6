"""Opens a file or a frame as grids of text. The format is told by content, not by suffix."""

from __future__ import annotations

import hashlib
from pathlib import Path

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.files import refuse_database
from weirhouse.findings import Findings
from weirhouse.load.formats import limits
from weirhouse.load.formats.delimited import read_delimited
from weirhouse.load.formats.frames import frame_checksum, frame_grid, read_parquet
from weirhouse.load.formats.grid import Grid
from weirhouse.load.options import Options

SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".parquet")
ZIP, OLD_OFFICE, PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"
FRAME = "the frame"


def open_grids(
    source: Path | pd.DataFrame, name: str, options: Options, findings: Findings
) -> tuple[list[Grid], str]:
    """The grids, and a checksum of the source."""
    if isinstance(source, pd.DataFrame):
        grid = frame_grid(name, source)
        return [grid], frame_checksum(grid)
    refuse_database(source)
    try:
        limits.check_bytes(name, source.stat().st_size, limits.FILE_BYTES)
        with source.open("rb") as file:
            signature = file.read(4)
            grids = _read(source, name, signature, options, findings)
            file.seek(0)
            return grids, hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise WeirhouseError(
            f"{options.name or source} cannot be read: {error.strerror or error}."
        ) from error


def _read(
    path: Path, name: str, signature: bytes, options: Options, findings: Findings
) -> list[Grid]:
    if not signature:
        raise WeirhouseError(f"{name} is empty.")
    if signature in (ZIP, OLD_OFFICE):
        from weirhouse.load.formats.workbook import read_xls, read_xlsx

        limits.check_bytes(name, path.stat().st_size, limits.WORKBOOK_BYTES)
        return (read_xlsx if signature == ZIP else read_xls)(path, name, options, findings)
    if options.sheet:
        raise WeirhouseError(f"{name} is not a workbook, so --sheet does not apply.")
    if signature == PARQUET:
        return [read_parquet(path, name)]
    return [read_delimited(path, name, options.encoding, findings)]
