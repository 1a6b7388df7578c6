"""Places the rows of a daily or sample file at their sites."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.layout.table import Table
from weirhouse.store.ledger.batch import Batch
from weirhouse.store.ledger.names import distinct

SITE_KIND = fields.one_of(
    "catch",
    "escapement",
    "other",
    **dict.fromkeys(["harvest", "commercial", "commercial catch", "commercial harvest"], "catch"),
    **dict.fromkeys(["esc", "weir", "tower", "sonar", "passage"], "escapement"),
)
AT_SITE = (
    Field("fishery", fields.text, "optional", ("district_name", "district")),
    Field("species", fields.species),
    Field("site", fields.text, "optional"),
    Field(
        "kind",
        SITE_KIND,
        "optional",
        ("site_kind", "site_type", "type", "project_type", "source"),
        picky=True,
    ),
)
"""The columns that say where a row is from. A row with no site is of its whole fishery."""


def require_places(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """The rows that name a site or, for want of one, a catch's fishery."""
    is_nowhere = rows["site"].isna()
    if not is_nowhere.any():
        return rows
    is_whole = (rows["kind"] == "catch") | (not table.has("site"))
    rows["site"] = rows["site"].where(~(is_nowhere & is_whole), rows["fishery"])
    if table.has("site") or table.has("fishery"):
        table.source.refuse(rows[rows["site"].isna()].assign(source_column=-1), "site is blank")
    return rows[rows["site"].notna()]


def with_sites(batch: Batch, rows: pd.DataFrame, usual_kind: str) -> pd.DataFrame:
    """The rows with `site_id`, and the site's `kind`.

    A catch and an escapement under one name are two sites. Once `load sites` has described a
    fishery, a site that is new to it is taken for a slip, unless the file gives its kind.
    """
    groups, names = distinct(rows, ["fishery", "site", "kind"])
    order = sorted(range(len(names)), key=lambda place: names[place][2] == "catch")
    sites = {place: _site(batch, usual_kind, *names[place]) for place in order}
    ids, kinds = zip(*(sites[place] for place in range(len(names))), strict=True)
    return rows.assign(site_id=np.array(ids)[groups], kind=pd.Categorical(kinds).take(groups))


def _site(
    batch: Batch, usual_kind: str, fishery: str | None, name: str, kind: str | None
) -> tuple[int, str]:
    site = batch.find_site(fishery, name)
    if site and kind and site["kind"] not in (kind, "other"):
        fishery, name = site["fishery"], f"{site['name']} {kind}"
        site = batch.find_site(fishery, name)
    if site:
        return site["site_id"], _kind_now(batch, site, kind or usual_kind)
    if not kind and any(other["is_declared"] for other in batch.sites(fishery)):
        raise batch.unknown_site(fishery, name)
    if not kind and usual_kind != "other":
        batch.findings.warn(
            batch.source,
            f'"{name}" is taken to count {usual_kind}. If it is a catch, pass --set kind=catch.',
        )
    return batch.site_id(fishery, name, kind or usual_kind), kind or usual_kind


def _kind_now(batch: Batch, site: dict[str, Any], kind: str) -> str:
    """A site known only from its samples takes its kind from the first file that has one."""
    if site["kind"] != "other" or kind == "other" or site["is_declared"]:
        return site["kind"]
    row = pd.DataFrame({"site_id": [site["site_id"]], "kind": [kind]})
    batch.merge("site", row, ("site_id",), force=True)
    return kind
