"""Stores one file's checked rows inside the load's transaction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import duckdb
import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.findings import Findings
from weirhouse.store import Connection, insert, quote
from weirhouse.store.ledger.changes import Change, describe_changes, refusal
from weirhouse.store.ledger.magnitude import check_magnitude
from weirhouse.store.ledger.names import Names


class Batch(Names):
    """What a kind's `store` function writes through. It counts what the file changed.

    A change to a stored value is refused at once unless `replace` is set. With `defer`, it is made
    and kept in `changes`, for the caller to refuse together with the others.
    """

    def __init__(
        self,
        connection: Connection,
        source: str,
        findings: Findings,
        replace: bool,
        defer: bool = False,
    ) -> None:
        super().__init__(connection, source, findings)
        self.replace, self.defer = replace, defer
        self.added = self.changed = self.unchanged = 0
        self.changes: list[str] = []

    @property
    def has_written(self) -> bool:
        return bool(self.added or self.changed or self.created)

    def record(
        self, kind: str, checksum: str = "", options: str = "{}", batch_id: int | None = None
    ) -> None:
        """Enter the batch in the load log, if it wrote anything."""
        if self.has_written:
            self.connection.execute(
                "insert into load_log (load_id, batch_id, kind, file, checksum, options,"
                " rows_added, rows_changed, notes) values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                [
                    *(self.load_id, batch_id or self.load_id, kind, self.source, checksum, options),
                    *(self.added, self.changed, "\n".join(self.findings.said)),
                ],
            )

    def merge(
        self,
        table: str,
        rows: pd.DataFrame,
        keys: Sequence[str],
        fill: bool = False,
        force: bool = False,
    ) -> None:
        """Add new rows and keep equal ones. Changed rows need `replace`, and leave a revision.

        Columns that the table lacks are ignored. With `fill`, giving a value where the table has
        null needs no `replace`; with `force`, no change does.
        """
        if rows.empty:
            return
        execute = self.connection.execute
        in_table = [column[0] for column in execute(f"from {table} limit 0").description]
        columns = [name for name in in_table if name in rows.columns and name != "load_id"]
        values = [quote(name) for name in columns if name not in keys]
        listed = ", ".join(map(quote, columns))
        same_key = _same(keys)
        differs = " or ".join(f"stored.{v} is distinct from incoming.{v}" for v in values)
        with self._incoming(table, rows[columns]):
            changes = []
            if differs and execute(f"from {table} limit 1").fetchall():
                check_magnitude(self.connection, table, self.source, self.findings)
                changes = execute(
                    f"select {_key_json(keys)}, to_json(stored), to_json(incoming) from {table} as"
                    f" stored join incoming on {same_key} where {differs} order by {_stored(keys)}"
                ).fetchall()
            if changes:
                self._revise(table, changes, fill, force)
                assignments = ", ".join(f"{v} = incoming.{v}" for v in values)
                execute(
                    f"update {table} as stored set {assignments}, load_id = {self.load_id}"
                    f" from incoming where {same_key} and ({differs})"
                )
            [(added,)] = execute(
                f"insert into {table} ({listed}, load_id) select *, {self.load_id} from incoming"
                f" where not exists (from {table} as stored where {same_key})"
            ).fetchall()
        self._sites = None if table == "site" else self._sites
        self.added += added
        self.unchanged += len(rows) - added - len(changes)

    def remove(
        self, table: str, rows: pd.DataFrame, keys: Sequence[str], force: bool = False
    ) -> None:
        """Delete the stored rows with these keys. It needs `replace`, and leaves a revision."""
        if rows.empty:
            return
        execute = self.connection.execute
        with self._incoming(table, rows[list(keys)]):
            is_named = f"exists (from incoming where {_same(keys)})"
            changes = execute(
                f"select {_key_json(keys)}, to_json(stored), 'null' from {table} as stored"
                f" where {is_named} order by {_stored(keys)}"
            ).fetchall()
            if changes:
                self._revise(table, changes, force=force)
                execute(f"delete from {table} as stored where {is_named}")

    def require_replace(self, changes: list[str]) -> None:
        """Account for changes to stored values, described one to a line."""
        if changes and not (self.replace or self.defer):
            raise refusal(self.source, changes)
        self.changes += changes

    @contextmanager
    def _incoming(self, table: str, rows: pd.DataFrame) -> Iterator[None]:
        """The rows as the table `incoming`, in the types of `table`."""
        listed = ", ".join(map(quote, rows.columns))
        self.connection.execute(
            f"create or replace temp table incoming as select {listed} from {table} limit 0"
        )
        try:
            insert(self.connection, "incoming", rows)
            yield
        except (duckdb.ConstraintException, duckdb.ConversionException) as error:
            cause = str(error).splitlines()[0].rstrip(".")
            raise WeirhouseError(f"{self.source}: a row breaks a rule. {cause}.") from error

    def _revise(
        self, table: str, changes: list[Change], fill: bool = False, force: bool = False
    ) -> None:
        if not force:
            self.require_replace(describe_changes(self.connection, table, changes, fill))
        revisions = pd.DataFrame(changes, columns=["row_key", "old_row", "new_row"])
        insert(
            self.connection, "revision", revisions.assign(load_id=self.load_id, table_name=table)
        )
        self.changed += len(changes)


def _same(keys: Sequence[str]) -> str:
    return " and ".join(f"stored.{quote(k)} is not distinct from incoming.{quote(k)}" for k in keys)


def _stored(keys: Sequence[str]) -> str:
    return ", ".join(f"stored.{quote(key)}" for key in keys)


def _key_json(keys: Sequence[str]) -> str:
    pairs = ", ".join(f"'{key}', stored.{quote(key)}" for key in keys)
    return f"json_object({pairs})"
