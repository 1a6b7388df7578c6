"""Loads a file or a study folder as one transaction."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path

import pandas as pd

from weirhouse.calls import note, steps, stored
from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.files import read_text, replacing
from weirhouse.findings import MOST_LISTED
from weirhouse.load import fields
from weirhouse.load.examine import Examined, examine
from weirhouse.load.formats import SUFFIXES
from weirhouse.load.kind import FileBatch, Kind, all_kinds
from weirhouse.load.layout.files import beside
from weirhouse.load.layout.table import Source
from weirhouse.load.memory import remember
from weirhouse.load.options import Options
from weirhouse.store import Connection, Database
from weirhouse.store.ledger.batch import Batch
from weirhouse.store.ledger.changes import ACCEPT, listing
from weirhouse.store.restore import is_export, restore
from weirhouse.wording import listed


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
            content = source if isinstance(source, pd.DataFrame) else Path(source)
            files = [_checked(examine(database, kind, content, options), options.save_layout)]
        elif is_export(Path(what)):
            return restore(database, Path(what), dry_run=options.dry_run)
        else:
            files = _read_folder(database, Path(what), options)
        with database.write(commit=not options.dry_run) as connection:
            batches = store_files(connection, files, options)
    except WeirhouseError as error:
        gap = "\n" if "\n" in str(error) else " "
        raise WeirhouseError(f"{error}{gap}Nothing was loaded.") from error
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


def _checked(file: Examined, layout_path: str | Path | None) -> Examined:
    """The layout is saved even if the file is refused, as it is the way in."""
    findings = file.source.findings
    if layout_path:
        if Path(layout_path).suffix != ".toml":
            raise WeirhouseError(f"The name of a layout ends in .toml, and {layout_path} does not.")
        with replacing(Path(layout_path)) as scratch:
            scratch.write_text(file.layout_text, encoding="utf-8")
        note(f"Wrote the layout to {layout_path}.")
    if findings.problems and not file.rows.empty:
        findings.unsaid.clear()  # An account of rows that are in doubt would bury the cause.
    findings.say()
    findings.refuse_problems()
    return file


def _read_folder(database: Database, folder: Path, options: Options) -> list[Examined]:
    """A file's name starts with its kind: `returns.csv`, `issued_1996.xlsx`, `plan.toml`."""
    from weirhouse.plan.files import parse_plan, plan_files

    if not folder.is_dir():
        raise WeirhouseError(f"{folder} is not a folder. For one file: weirhouse load KIND FILE.")
    if options.name or options.layout not in (None, "none"):
        raise WeirhouseError(
            f"In a folder, each file has its own layout, such as {beside('brood.csv')}."
        )
    files, refusals = [], []
    for path in steps(f"Reading {folder.name}", sorted(folder.iterdir())):
        if path.suffix.lower() in SUFFIXES and not path.name.startswith((".", "~$")):
            saved = options.save_layout and Path(options.save_layout) / beside(path.name)
            try:
                files.append(
                    _checked(examine(database, kind_named(path), path, options, False), saved)
                )
            except WeirhouseError as error:
                refusals.append(str(error))
    if refusals:
        raise WeirhouseError("\n".join(refusals))
    if options.units not in (None, "fish"):
        _refuse_mixed_units(files, options.units)
    for path in plan_files(folder):
        text = read_text(path)
        rows = pd.DataFrame({"name": [parse_plan(text, path).name], "plan_toml": [text]})
        checksum = hashlib.sha256(text.encode()).hexdigest()
        files.append(Examined(PLAN, Source(path.name, options), checksum, rows))
    if not files:
        raise WeirhouseError(f"{folder} has no files to load.")
    return sorted(files, key=lambda file: file.kind.order)


def _refuse_mixed_units(files: list[Examined], units: str) -> None:
    """Files whose largest counts are a hundredfold apart are not all in thousands."""
    largest = {
        file.source.name: file.rows[file.kind.value.name].max()
        for file in files
        if file.source.options.units == units and file.kind.value
        if file.kind.value.read in fields.COUNTS
    }
    if len(largest) > 1 and max(largest.values()) > 100 * min(largest.values()):
        least, *_, name = sorted(largest, key=largest.__getitem__)
        raise WeirhouseError(
            f"--units {units} would apply to {listed(largest)}, and give {name} counts of up to"
            f' {largest[name]:,.0f}. Leave it out, and write units = "{units}" in a layout beside'
            f" each file that is in {units}, such as {beside(least)}."
        )


def kind_named(path: Path) -> Kind:
    stem = path.stem.lower().replace(" ", "_").replace("-", "_")
    names = [name for name in all_kinds() if f"{stem}_".startswith(f"{name}_")]
    if not names:
        raise WeirhouseError(
            f"The name {path.name} does not start with a kind of file. {nearest(stem, all_kinds())}"
        )
    return all_kinds()[max(names, key=len)]


def store_files(connection: Connection, files: list[Examined], options: Options) -> list[FileBatch]:
    batches: list[FileBatch] = []
    for file in steps("Storing", files):
        batch = FileBatch(connection, file.source)
        batches.append(batch)
        file.kind.store(batch, file.rows)
        file.source.findings.say()
        file.source.findings.refuse_problems()
        given = json.dumps(file.source.options.given(), default=str)
        batch.record(file.kind.name, file.checksum, given, batches[0].load_id)
        if batch.has_written and file.tables:
            remember(connection, batch.load_id, file)
    _refuse_counted_groups(connection)
    changing = [batch for batch in batches if batch.changes]
    if changing and not (options.replace or options.dry_run):
        listings = (listing(batch.source, batch.changes) for batch in changing)
        raise WeirhouseError("\n".join([*listings, ACCEPT]))
    for each in changing:
        note(listing(each.source, each.changes, None if options.dry_run else MOST_LISTED))
    if changing and not options.replace:
        note(ACCEPT)
    for batch in batches:
        if batch.created:
            note(f"{_new_names(batch.created)}.", batch.source)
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
