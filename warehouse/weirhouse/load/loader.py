"""Loads a file or a study folder as one transaction."""

from __future__ import annotations

import hashlib
import json
import logging
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import read_text
from weirhouse.load.batch import Batch
from weirhouse.load.kind import Kind, all_kinds
from weirhouse.load.options import Options
from weirhouse.load.rows import read_rows
from weirhouse.store import Connection, Database

log = logging.getLogger("weirhouse")


@dataclass(frozen=True)
class CheckedFile:
    kind: Kind
    name: str
    checksum: str
    rows: pd.DataFrame


def _store_plan(batch: Batch, rows: pd.DataFrame) -> None:
    batch.replace = True  # A plan is edited, not observed; each run keeps the plan it used.
    batch.merge("stored_plan", rows, ("name",))


PLAN = Kind("plan", "A plan", (), ("name",), _store_plan, order=99)


def load(
    database: Database, what: str | Path, source: str | Path | pd.DataFrame | None, options: Options
) -> pd.DataFrame:
    """Load a folder, or a file or frame of the kind `what`. Returns a row per file."""
    try:
        if source is None:
            files = _read_folder(Path(what), options)
        else:
            files = [_read(all_kinds()[choose("kind", str(what), all_kinds())], source, options)]
        with database.write(commit=not options.dry_run) as connection:
            batch_id = Batch(connection, "", False).load_id
            summaries = [_store(connection, file, batch_id, options) for file in files]
            _refuse_counted_groups(connection)
    except WeirhouseError as error:
        raise WeirhouseError(f"{error} Nothing was loaded.") from error
    for summary in summaries:
        if summary["created"]:
            log.info("%s: new %s.", summary["file"], summary["created"])
    return pd.DataFrame(summaries).drop(columns="created")


def _read(kind: Kind, source: str | Path | pd.DataFrame, options: Options) -> CheckedFile:
    if isinstance(source, pd.DataFrame):
        name, data = "the frame", source.to_csv(index=False).encode()
    else:
        try:
            name, data = Path(source).name, Path(source).read_bytes()
        except OSError as error:
            raise WeirhouseError(f"{source} cannot be read: {error.strerror}.") from error
    rows = read_rows(kind, name, data, options)
    return CheckedFile(kind, name, hashlib.sha256(data).hexdigest(), rows)


def _read_folder(folder: Path, options: Options) -> list[CheckedFile]:
    """A file's name starts with its kind: `returns.csv`, `issued_1996.csv`, `plan.toml`."""
    from weirhouse.forecast.plan import parse_plan, plan_files

    if not folder.is_dir():
        raise WeirhouseError(f"{folder} is not a folder. For one file: weirhouse load KIND FILE.")
    files = []
    for path in sorted(folder.glob("*.csv")):
        names = [name for name in all_kinds() if f"{path.stem}_".startswith(f"{name}_")]
        if not names:
            raise WeirhouseError(f"{path.name} does not start with a kind of file.")
        files.append(_read(all_kinds()[max(names, key=len)], path, options))
    for path in plan_files(folder):
        text = read_text(path)
        rows = pd.DataFrame({"name": [parse_plan(text, path).name], "plan_toml": [text]})
        files.append(CheckedFile(PLAN, path.name, hashlib.sha256(text.encode()).hexdigest(), rows))
    if not files:
        raise WeirhouseError(f"{folder} has no files to load.")
    return sorted(files, key=lambda file: file.kind.order)


def _store(
    connection: Connection, file: CheckedFile, batch_id: int, options: Options
) -> dict[str, Any]:
    batch = Batch(connection, file.name, options.replace)
    file.kind.store(batch, file.rows)
    if batch.added or batch.changed or batch.created:
        connection.execute(
            "insert into load_log values (?, ?, ?, ?, ?, ?, default, ?, ?, default, null)",
            [
                *(batch.load_id, batch_id, file.kind.name, file.name, file.checksum),
                *(json.dumps(asdict(options)), batch.added, batch.changed),
            ],
        )
    return {
        "file": file.name,
        "kind": file.kind.name,
        "added": batch.added,
        "changed": batch.changed,
        "unchanged": batch.unchanged,
        "created": ", ".join(batch.created),
    }


def _refuse_counted_groups(connection: Connection) -> None:
    """A group is the sum of its members, so counts of its own would be counted twice."""
    found = connection.execute(
        "select name from stock where stock_id in (select parent_id from stock) and stock_id in"
        " (select stock_id from stock_return union select stock_id from brood_year)"
    ).fetchall()
    if found:
        raise WeirhouseError(
            f'"{found[0][0]}" is a group of other stocks, and cannot have returns or spawners of'
            " its own. Load them under a stock within it."
        )
