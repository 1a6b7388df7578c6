"""Stores one file's checked rows inside the load's transaction."""

from __future__ import annotations

import json
import logging
from collections.abc import Sequence

import duckdb
import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.store import Connection, quote

log = logging.getLogger("weirhouse")


class Batch:
    """What a kind's `store` function writes through. It counts what the file changed."""

    def __init__(self, connection: Connection, source: str, replace: bool) -> None:
        self.connection = connection
        self.source = source
        self.replace = replace
        self.load_id = self.next_id("load_log", "load_id")
        self.added = self.changed = self.unchanged = 0
        self.created: list[str] = []

    def next_id(self, table: str, column: str) -> int:
        query = f"select coalesce(max({column}), 0) + 1 from {table}"
        return int(self.connection.execute(query).fetchall()[0][0])

    def fishery_id(self, name: str) -> int:
        """The fishery of this name in any case, created if it is new."""
        found = self.connection.execute(
            "select fishery_id from fishery where lower(name) = lower(?)", [name]
        ).fetchall()
        if found:
            return int(found[0][0])
        new_id = self.next_id("fishery", "fishery_id")
        self.connection.execute(
            "insert into fishery values (?, ?, ?)", [new_id, name, self.load_id]
        )
        self.created.append(f'fishery "{name}"')
        return new_id

    def stock_id(self, name: str, species: str, fishery: str | None) -> int:
        """The stock of this name in any case, created if it is new."""
        found = self.connection.execute(
            "select stock_id, fishery from named_stock"
            " where lower(stock) = lower(?) and species = ?",
            [name, species],
        ).fetchall()
        if not found:
            new_id = self.next_id("stock", "stock_id")
            self.connection.execute(
                "insert into stock values (?, ?, ?, ?, null, ?)",
                [new_id, name, species, self.fishery_id(fishery or name), self.load_id],
            )
            self.created.append(f'{species} stock "{name}"')
            return new_id
        stock_id, current = found[0]
        if fishery and fishery.lower() != current.lower():
            raise WeirhouseError(
                f'{self.source}: "{name}" belongs to the fishery "{current}", not "{fishery}".'
            )
        return int(stock_id)

    def with_stock_ids(self, rows: pd.DataFrame) -> pd.DataFrame:
        """The rows with a `stock_id` for their stock, species and fishery columns."""
        names = list(zip(rows["stock"], rows["species"], rows["fishery"].fillna(""), strict=True))
        ids = {name: self.stock_id(*name) for name in dict.fromkeys(names)}
        return rows.assign(stock_id=[ids[name] for name in names])

    def site_id(self, fishery: str | None, name: str, kind: str | None = None) -> int:
        """The site of this name in any case, created if it is new and `kind` is given."""
        found = self.connection.execute(
            "select site_id from site join fishery using (fishery_id) where lower(site.name) ="
            " lower(?) and lower(fishery.name) = lower(coalesce(?, fishery.name))",
            [name, fishery],
        ).fetchall()
        if found:
            return int(found[0][0])
        if not kind:
            raise WeirhouseError(f'{self.source}: there is no site "{name}".')
        new_id = self.next_id("site", "site_id")
        self.connection.execute(
            "insert into site values (?, ?, ?, ?, 0, 1, ?, false)",
            [new_id, self.fishery_id(fishery or name), name, kind, self.load_id],
        )
        self.created.append(f'{kind} site "{name}"')
        return new_id

    def with_site_ids(self, rows: pd.DataFrame, kind: str | None = None) -> pd.DataFrame:
        """The rows with a `site_id` for their fishery and site columns."""
        names = list(zip(rows["fishery"].fillna(""), rows["site"], strict=True))
        ids = {name: self.site_id(name[0] or None, name[1], kind) for name in dict.fromkeys(names)}
        return rows.assign(site_id=[ids[name] for name in names])

    def record(self, kind: str, checksum: str = "", options: str = "{}") -> None:
        """Enter the batch in the load log, if it wrote anything."""
        if self.added or self.changed or self.created:
            self.connection.execute(
                "insert into load_log values (?, ?, ?, ?, ?, ?, default, ?, ?, default, null)",
                [
                    self.load_id,
                    self.load_id,
                    kind,
                    self.source,
                    checksum,
                    options,
                    self.added,
                    self.changed,
                ],
            )

    def merge(
        self, table: str, rows: pd.DataFrame, keys: Sequence[str], fill: bool = False
    ) -> None:
        """Add new rows and keep equal ones. Changed rows need `replace`, and leave a revision.

        Columns that the table lacks are ignored. With `fill`, giving a value where the table has
        null needs no `replace`.
        """
        execute = self.connection.execute
        in_table = [column[0] for column in execute(f"from {table} limit 0").description]
        columns = [name for name in in_table if name in rows.columns and name != "load_id"]
        values = [quote(name) for name in columns if name not in keys]
        listed = ", ".join(map(quote, columns))
        execute(f"create or replace temp table incoming as select {listed} from {table} limit 0")
        self.connection.register("given", rows[columns])
        execute("insert into incoming select * from given")
        self.connection.unregister("given")

        same_key = " and ".join(
            f"stored.{quote(key)} is not distinct from incoming.{quote(key)}" for key in keys
        )
        differs = (
            " or ".join(f"stored.{v} is distinct from incoming.{v}" for v in values) or "false"
        )
        key_json = ", ".join(f"'{key}', stored.{quote(key)}" for key in keys)
        changes = execute(
            f"select json_object({key_json}), to_json(stored), to_json(incoming)"
            f" from {table} as stored join incoming on {same_key} where {differs}"
        ).fetchall()
        self._allow(table, changes, fill)
        try:
            if changes:
                self._revise(table, changes)
                assignments = ", ".join(f"{v} = incoming.{v}" for v in values)
                execute(
                    f"update {table} as stored set {assignments}, load_id = {self.load_id}"
                    f" from incoming where {same_key} and ({differs})"
                )
            [(added,)] = execute(
                f"insert into {table} ({listed}, load_id) select *, {self.load_id} from incoming"
                f" where not exists (from {table} as stored where {same_key})"
            ).fetchall()
        except duckdb.ConstraintException as error:
            raise WeirhouseError(f"{self.source}: a row breaks a rule. {error}") from error
        self.added += added
        self.changed += len(changes)
        self.unchanged += len(rows) - added - len(changes)

    def _allow(self, table: str, changes: list[tuple[str, str, str]], fill: bool) -> None:
        listed = []
        for key, old_json, new_json in changes:
            old, new = json.loads(old_json), json.loads(new_json)
            listed += [
                f"  {table} {key}: {name} {old[name]} -> {value}"
                for name, value in new.items()
                if old[name] != value and not (fill and old[name] is None)
            ]
        if listed and not self.replace:
            raise WeirhouseError(
                f"{self.source} changes {len(listed)} stored values:\n"
                + "\n".join(listed[:20])
                + "\nTo accept the changes, pass --replace."
            )

    def _revise(self, table: str, changes: list[tuple[str, str, str]]) -> None:
        self.connection.register("changes", pd.DataFrame(changes))
        self.connection.execute(
            "insert into revision select ?, ?, * from changes", [self.load_id, table]
        )
        self.connection.unregister("changes")
