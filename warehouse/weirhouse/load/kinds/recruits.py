"""Spawners and their recruits by brood year, with no ages, as goal reviews keep them."""

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind
from weirhouse.store.ledger.batch import Batch

RECRUITS = ("total_recruits", "recruitment", "total_return", "brood_return", "return", "rec", "r")


def store(batch: Batch, rows: pd.DataFrame) -> None:
    """A brood that has not finished has spawners and no recruits."""
    rows = batch.with_stock_ids(rows.dropna(subset=["spawners", "recruits"], how="all"))
    for table, column in (("brood_year", "spawners"), ("brood_recruits", "recruits")):
        batch.merge(table, rows[rows[column].notna()], ("stock_id", "brood_year"))


KINDS = [
    Kind(
        "recruits",
        "Spawners and their recruits by brood year, with no ages, for goal analyses",
        (
            *OF_STOCK,
            Field("brood_year", fields.year, aliases=("year",)),
            Field("spawners", fields.fish, "optional"),
            Field("recruits", fields.fish, "optional", RECRUITS),
        ),
        unique=("stock", "species", "brood_year"),
        store=store,
        order=20,
        needs=(("recruits",),),
    )
]
