"""Loads a file or a study folder as one transaction."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pandas as pd

from weirhouse.calls import advance, note, steps, stored
from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.files import read_text
from weirhouse.findings import MOST_LISTED
from weirhouse.load.formats import FRAME, SUFFIXES, open_grids
from weirhouse.load.kind import FileBatch, Kind, all_kinds
from weirhouse.load.layout.table import Source
from weirhouse.load.options import Options
from weirhouse.load.reading.rows import read_rows
from weirhouse.store import Connection, Database
from weirhouse.store.ledger.batch import Batch
from weirhouse.store.ledger.changes import ACCEPT, listing
from weirhouse.store.restore import is_export, restore
from weirhouse.wording import listed


@dataclass(frozen=True)
class CheckedFile:
    kind: Kind
    source: Source
    checksum: str
    rows: pd.DataFrame


def _store_plan(batch: Batch, rows: pd.DataFrame) -> None:
    """A plan is edited, not observed; each run keeps the plan it used."""
    batch.merge("stored_plan", rows, ("name",), force=True)


PLAN = Kind("plan", "A plan", (), ("name",), _store_plan, order=99)


def load(
    database: Database, what: str | Path, source: str | Path | pd.DataFrame | None, options: Options
) -> pd.DataFrame:
    """Load a folder or a full export, or a file or frame of the kind `what`."""
    try:
        if source is not None:
            kind = all_kinds()[choose("kind", str(what), all_kinds())]
            files = [_read(database, kind, source, options)]
        elif is_export(Path(what)):
            return restore(database, Path(what), dry_run=options.dry_run)
        else:
            files = _read_folder(database, Path(what), options)
        with database.write(commit=not options.dry_run) as connection:
            batches = _store(connection, files, options)
    except WeirhouseError as error:
        raise WeirhouseError(f"{error} Nothing was loaded.") from error
    for batch in batches:
        if batch.created:
            note(f"{_new_names(batch.created)}.", batch.source)
    if options.dry_run:
        note("This was a dry run. Nothing was loaded.")
    elif any(batch.has_written for batch in batches):
        stored(batch_id=batches[0].load_id)
    summary = pd.DataFrame(
        [
            (batch.source, file.kind.name, batch.added, batch.changed, batch.unchanged)
            for file, batch in zip(files, batches, strict=True)
        ],
        columns=["file", "kind", "added", "changed", "unchanged"],
    )
    summary.attrs["notes"] = [note for file in files for note in file.source.findings.said]
    return summary


def _read(
    database: Database, kind: Kind, given: str | Path | pd.DataFrame, options: Options
) -> CheckedFile:
    content = given if isinstance(given, pd.DataFrame) else Path(given)
    name = content.name if isinstance(content, Path) else FRAME
    source = Source(name, options, cache(lambda: _stored_stocks(database)))
    grids, checksum = open_grids(content, options, source.findings)
    advance(task := f"Checking {name}", 0, 1)
    rows = read_rows(kind, grids, source)
    advance(task, 1, 1)
    source.findings.say()
    return CheckedFile(kind, source, checksum, rows)


def _stored_stocks(database: Database) -> list[tuple[str, str]]:
    if not database.exists():
        return []
    with database.read() as connection:
        return connection.execute("select name, species from stock").fetchall()


def _read_folder(database: Database, folder: Path, options: Options) -> list[CheckedFile]:
    """A file's name starts with its kind: `returns.csv`, `issued_1996.xlsx`, `plan.toml`."""
    from weirhouse.plan.files import parse_plan, plan_files

    if not folder.is_dir():
        raise WeirhouseError(f"{folder} is not a folder. For one file: weirhouse load KIND FILE.")
    files, refusals = [], []
    for path in steps(f"Reading {folder.name}", sorted(folder.iterdir())):
        if path.suffix.lower() in SUFFIXES and not path.name.startswith((".", "~$")):
            try:
                files.append(_read(database, _kind_of(path), path, options))
            except WeirhouseError as error:
                refusals.append(str(error))
    if refusals:
        raise WeirhouseError("\n".join(refusals))
    for path in plan_files(folder):
        text = read_text(path)
        rows = pd.DataFrame({"name": [parse_plan(text, path).name], "plan_toml": [text]})
        checksum = hashlib.sha256(text.encode()).hexdigest()
        files.append(CheckedFile(PLAN, Source(path.name, options), checksum, rows))
    if not files:
        raise WeirhouseError(f"{folder} has no files to load.")
    return sorted(files, key=lambda file: file.kind.order)


def _kind_of(path: Path) -> Kind:
    stem = path.stem.lower().replace(" ", "_").replace("-", "_")
    names = [name for name in all_kinds() if f"{stem}_".startswith(f"{name}_")]
    if not names:
        raise WeirhouseError(
            f"The name {path.name} does not start with a kind of file. {nearest(stem, all_kinds())}"
        )
    return all_kinds()[max(names, key=len)]


def _store(connection: Connection, files: list[CheckedFile], options: Options) -> list[Batch]:
    batches: list[Batch] = []
    for file in steps("Storing", files):
        batch = FileBatch(connection, file.source)
        batches.append(batch)
        file.kind.store(batch, file.rows)
        file.source.findings.say()
        file.source.findings.refuse_problems()
        given = json.dumps(options.given(), default=str)
        batch.record(file.kind.name, file.checksum, given, batches[0].load_id)
    _refuse_counted_groups(connection)
    changing = [batch for batch in batches if batch.changes]
    if changing and not (options.replace or options.dry_run):
        listings = (listing(batch.source, batch.changes) for batch in changing)
        raise WeirhouseError("\n".join([*listings, ACCEPT]))
    for each in changing:
        note(listing(each.source, each.changes, None if options.dry_run else MOST_LISTED))
    if changing and not options.replace:
        note(ACCEPT)
    return batches


def _new_names(created: list[str]) -> str:
    """`new fishery "A", "B"; new sockeye stock "C"`."""
    groups: dict[str, list[str]] = {}
    for entry in created:
        what, _, name = entry.partition(' "')
        groups.setdefault(what, []).append(f'"{name}')
    return "; ".join(f"new {what} {listed(names, 20)}" for what, names in groups.items())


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
