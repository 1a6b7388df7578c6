"""Stocks, and the groups that they sum to."""

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.load import fields
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind
from weirhouse.store.ledger.batch import Batch


def store(batch: Batch, rows: pd.DataFrame) -> None:
    _move(batch, rows)
    rows = batch.with_stock_ids(rows)
    children = rows[rows["parent"].notna()]
    parents = batch.with_stock_ids(children.assign(stock=children["parent"]))
    batch.merge("stock", children.assign(parent_id=parents["stock_id"]), ("stock_id",), fill=True)
    _refuse_loops(batch)


def _move(batch: Batch, rows: pd.DataFrame) -> None:
    """Put stored stocks in the fisheries that the file gives them."""
    stored = batch.connection.execute("select name, species, stock_id from stock").fetchall()
    ids = {(name.casefold(), species): stock_id for name, species, stock_id in stored}
    moves = [
        (ids[key], batch.fishery_id(row.fishery))
        for row in rows[rows["fishery"].notna()].itertuples()
        if (key := (row.stock.casefold(), row.species)) in ids
    ]
    batch.merge("stock", pd.DataFrame(moves, columns=["stock_id", "fishery_id"]), ("stock_id",))


def _refuse_loops(batch: Batch) -> None:
    stocks = batch.connection.execute("select stock_id, parent_id, name from stock").fetchall()
    parent_of = {stock_id: parent_id for stock_id, parent_id, _ in stocks}
    for _, ancestor, name in stocks:
        for _ in stocks:
            ancestor = parent_of.get(ancestor)
        if ancestor is not None:
            raise WeirhouseError(f'{batch.source}: the parents of "{name}" lead back to it.')


KINDS = [
    Kind(
        "stocks",
        "Stocks and the groups (districts, runs) that they sum to",
        (*OF_STOCK, Field("parent", fields.text, "optional", ("district", "group"))),
        unique=("stock", "species"),
        store=store,
        order=10,
    )
]
