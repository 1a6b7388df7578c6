"""Temperatures, indices and anything else that may predict a run."""

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.kind import Kind
from weirhouse.store.ledger.batch import Batch

KEYS = ("name", "stock_id", "year", "month", "age")


def store(batch: Batch, rows: pd.DataFrame) -> None:
    stored = batch.connection.execute("select distinct name from covariate").fetchall()
    spelt = {name.casefold(): name for (name,) in stored}
    rows = rows.assign(name=rows["name"].map(lambda name: spelt.get(name.casefold(), name)))
    own = rows["stock"].notna()
    rows = pd.concat([batch.with_stock_ids(rows[own]), rows[~own].assign(stock_id=0)])
    batch.merge("covariate", rows.assign(known_year=rows["known_year"].fillna(rows["year"])), KEYS)


KINDS = [
    Kind(
        "covariates",
        "Temperatures, indices and anything else that may predict a run",
        (
            Field("name", fields.text, aliases=("covariate", "variable")),
            Field("stock", fields.text, "optional"),
            Field("species", fields.species, "optional"),
            Field("fishery", fields.text, "optional"),
            Field("year", fields.year),
            Field("month", fields.month, "optional", default=0),
            Field("age", fields.age, "optional", default=""),
            Field("value", fields.number, "value"),
            Field("known_year", fields.year, "optional"),
        ),
        unique=("name", "stock", "species", "year", "month", "age"),
        store=store,
        across=("month", "name"),
    ),
]
