"""Writes a reconstructed season into the brood tables."""

from __future__ import annotations

import pandas as pd

from weirhouse.ages import parse_age
from weirhouse.calls import note
from weirhouse.errors import WeirhouseError
from weirhouse.findings import Findings
from weirhouse.season.counted import Counted
from weirhouse.season.unsaved import Chosen
from weirhouse.store.ledger.batch import Batch

KEYS = {
    "stock_return": ["stock_id", "return_year", "age"],
    "brood_year": ["stock_id", "brood_year"],
}
PLACES = 4
"""Fish are kept to this many decimals, so that rounding error does not count as a change."""


def write_brood_tables(
    counted: Counted, chosen: Chosen, ages: pd.DataFrame, replace: bool, batch_id: int
) -> None:
    """Take the place of the season's earlier reconstruction and, with `replace`, of loaded rows.

    The species of one command share `batch_id`, so that they are undone together.
    """
    season, parts = counted.season, counted.parts
    members = {stock: [stock] for stock in parts.stocks}
    if parts.plan.brood_tables == "nursery_lake":
        members = {lake: list(stocks) for lake, stocks in parts.plan.nursery_lakes.items()}
    batch = Batch(season.connection, f"Reconstruction of {season}", Findings(), True)
    ids = {name: batch.stock_id(name, season.species, season.fishery) for name in members}
    stored = season.read("brood_rows")
    _refuse_groups(counted, ids)

    usual = season.read("usual_ages")
    returns, spawners = [], []
    for name, stocks in members.items():
        fish = _with_zeros(ages[stocks].sum(axis=1), usual["age"][usual["stock_id"] == ids[name]])
        returns += [(ids[name], season.year, age, number) for age, number in fish.items()]
        if counted.periods["escapement"].notna().any():
            escapement = sum(counted.total(stock, chosen)[1] for stock in stocks)
            if round(escapement, PLACES) < 0:
                raise WeirhouseError(
                    f"The split leaves {name} an escapement of {escapement:,.1f} fish, since more "
                    "went down than up on its days. Check the counts below zero, and the split."
                )
            spawners.append((ids[name], season.year, escapement))

    for table, value, rows in (
        ("stock_return", "fish", returns),
        ("brood_year", "spawners", spawners),
    ):
        new = pd.DataFrame(rows, columns=[*KEYS[table], value]).round(PLACES)
        old = stored[stored["target"] == table]
        old = old[old["is_reconstructed"] | old["stock_id"].isin(new["stock_id"])]
        _write(batch, table, new, old, replace)
    batch.added += 1  # The reconstruction itself, which can be undone even if no figure changed.
    batch.record("reconstruction", batch_id=batch_id)
    if batch.created:
        note(f"new {', '.join(batch.created)}.", season)


def _with_zeros(fish: pd.Series, usual: pd.Series) -> pd.Series:
    """An age that the stock has in other years, and the samples lack, is a zero and not a gap."""
    notations = {parse_age(age).notation for age in fish.index if age}
    lacking = [age for age in usual if parse_age(age).notation in notations]
    fish = fish.reindex(fish.index.union(lacking), fill_value=0.0)
    return fish[(fish.index != "") | (fish > 0) | (not notations)]


def _refuse_groups(counted: Counted, ids: dict[str, int]) -> None:
    parents = counted.season.connection.execute("select parent_id from stock").fetchall()
    for name, stock_id in ids.items():
        if (stock_id,) in parents:
            raise WeirhouseError(
                f'"{name}" is a group of other stocks, and cannot have returns of its own. '
                "Split it among them in the plan."
            )


def _write(batch: Batch, table: str, new: pd.DataFrame, old: pd.DataFrame, replace: bool) -> None:
    keys = KEYS[table]
    matched = old.merge(new.set_axis([*keys, "new"], axis=1), "left", on=keys) if len(new) else old
    matched = matched.reindex(columns=[*old.columns, "new"])
    loaded = matched[~matched["is_reconstructed"] & (matched["new"] != matched["old"])]
    if len(loaded) and not replace:
        what = "returns" if table == "stock_return" else "spawners"
        raise WeirhouseError(
            f"The {what} of {', '.join(loaded['stock'].unique())} for this season were loaded from "
            f"{loaded['file'].iloc[0]}, and differ. To overwrite them, pass --replace."
        )
    if len(gone := matched[matched["new"].isna()]):
        batch.remove(table, gone[keys], keys)
    if len(new):
        batch.merge(table, new, keys)
