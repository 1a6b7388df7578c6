"""Finds the fisheries, stocks and sites that rows name, and creates those that are new."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.errors import WeirhouseError, nearest
from weirhouse.findings import Findings
from weirhouse.store import Connection, insert, next_id, records
from weirhouse.wording import listed

MOST_COMPARED = 50


class Names:
    """Names match in any case. `created` lists what this load made."""

    def __init__(self, connection: Connection, source: str, findings: Findings) -> None:
        self.connection = connection
        self.source, self.findings = source, findings
        self.load_id = self.next_id("load_log", "load_id")
        self.created: list[str] = []
        self._sites: list[dict[str, Any]] | None = None

    def next_id(self, table: str, column: str) -> int:
        return next_id(self.connection, table, column)

    def fishery_id(self, name: str) -> int:
        return self._fishery_ids([name])[name.casefold()]

    def stock_id(self, name: str, species: str, fishery: str | None) -> int:
        return self._stock_ids([(name, species, fishery)])[0]

    def with_stock_ids(self, rows: pd.DataFrame) -> pd.DataFrame:
        """The rows with a `stock_id` for their stock, species and fishery columns."""
        groups, names = distinct(rows, ["stock", "species", "fishery"])
        return rows.assign(stock_id=np.array(self._stock_ids(names), int)[groups])

    def site_id(self, fishery: str | None, name: str, kind: str | None = None) -> int:
        """The site of this name, created if it is new and `kind` is given."""
        if site := self.find_site(fishery, name):
            return int(site["site_id"])
        if not kind:
            raise self.unknown_site(fishery, name)
        site_id = self.next_id("site", "site_id")
        self.connection.execute(
            "insert into site (site_id, fishery_id, name, kind, load_id) values (?, ?, ?, ?, ?)",
            [site_id, self.fishery_id(fishery or name), name, kind, self.load_id],
        )
        self.created.append(f'{kind} site "{name}"')
        site = {"site_id": site_id, "name": name, "kind": kind, "fishery": fishery or name}
        self._sites = [*self.sites(None), site | {"is_declared": False}]
        return site_id

    def with_site_ids(self, rows: pd.DataFrame, kind: str | None = None) -> pd.DataFrame:
        """The rows with a `site_id` for their fishery and site columns."""
        groups, names = distinct(rows, ["fishery", "site"])
        ids = [self.site_id(fishery, site, kind) for fishery, site in names]
        return rows.assign(site_id=np.array(ids, int)[groups])

    def sites(self, fishery: str | None) -> list[dict[str, Any]]:
        """A fishery's sites, or all. `is_declared` tells those that `load sites` described."""
        if self._sites is None:
            self._sites = records(
                self.connection,
                "select site_id, site.name, kind, fishery.name as fishery, is_declared"
                " from site join fishery using (fishery_id)",
            )
        return [one for one in self._sites if not fishery or _same(one["fishery"], fishery)]

    def find_site(self, fishery: str | None, name: str) -> dict[str, Any] | None:
        found = [site for site in self.sites(fishery) if _same(site["name"], name)]
        if len(found) > 1:
            raise WeirhouseError(
                f'{self.source}: there is a site "{name}" in each of the fisheries'
                f" {listed(site['fishery'] for site in found)}. Name one with --fishery."
            )
        return found[0] if found else None

    def unknown_site(self, fishery: str | None, name: str) -> WeirhouseError:
        known = [site["name"] for site in self.sites(fishery)]
        return WeirhouseError(
            f'{self.source}: there is no site "{name}". {nearest(name, known)}'
            " Add a new site with `weirhouse load sites`."
        )

    def _fishery_ids(self, names: Iterable[str]) -> dict[str, int]:
        stored = self.connection.execute("select name, fishery_id from fishery").fetchall()
        ids = {name.casefold(): number for name, number in stored}
        new: list[dict[str, Any]] = []
        first = self.next_id("fishery", "fishery_id")
        for name in names:
            if name.casefold() not in ids:
                ids[name.casefold()] = first + len(new)
                new.append({"fishery_id": ids[name.casefold()], "name": name})
                self.created.append(f'fishery "{name}"')
        self._insert("fishery", new)
        return ids

    def _stock_ids(self, names: list[tuple[Any, ...]]) -> list[int]:
        stored = records(
            self.connection, "select stock_id, stock, species, fishery from named_stock"
        )
        known = {(one["stock"].casefold(), one["species"]): one for one in stored}
        first = self.next_id("stock", "stock_id")
        new: list[dict[str, Any]] = []
        for name, species, fishery in sorted(names, key=lambda name: not name[2]):
            if not species:
                raise WeirhouseError(f'{self.source}: name the species of "{name}" with --species.')
            if not (stock := known.get((name.casefold(), species))):
                stock = {"stock_id": first + len(new), "name": name, "species": species}
                stock["fishery"] = fishery or name
                known[name.casefold(), species] = stock
                new.append(stock)
                self.created.append(f'{species} stock "{name}"')
            if fishery and not _same(fishery, stock["fishery"]):
                raise WeirhouseError(
                    f'{self.source}: "{name}" belongs to the fishery "{stock["fishery"]}", not'
                    f' "{fishery}". To move it, load it as `stocks` with --replace.'
                )
        if new:
            self._warn_of_namesakes(new, stored)
            fisheries = self._fishery_ids(stock["fishery"] for stock in new)
            for stock in new:
                stock["fishery_id"] = fisheries[stock.pop("fishery").casefold()]
            self._insert("stock", new)
        return [known[name.casefold(), species]["stock_id"] for name, species, _ in names]

    def _warn_of_namesakes(self, new: list[dict[str, Any]], stored: list[dict[str, Any]]) -> None:
        """A sheet renamed since last year would start a second history of the same stock."""
        for stock in new[:MOST_COMPARED]:
            others = [one["stock"] for one in stored if one["species"] == stock["species"]]
            if close := get_close_matches(stock["name"], others, n=1, cutoff=0.9):
                self.findings.warn(
                    self.source, f'the new stock "{stock["name"]}" is much like "{close[0]}".'
                )

    def _insert(self, table: str, rows: list[dict[str, Any]]) -> None:
        if rows:
            insert(self.connection, table, pd.DataFrame(rows).assign(load_id=self.load_id))


def _same(one: str, other: str) -> bool:
    return one.casefold() == other.casefold()


def distinct(rows: pd.DataFrame, names: list[str]) -> tuple[np.ndarray, list[tuple[Any, ...]]]:
    """Each row's number among the distinct values of these columns, and those values."""
    groups = rows.groupby(names, dropna=False, sort=False).ngroup().to_numpy()
    firsts = rows[names].iloc[np.unique(groups, return_index=True)[1]].to_numpy(object)
    return groups, [tuple(None if pd.isna(value) else value for value in row) for row in firsts]
