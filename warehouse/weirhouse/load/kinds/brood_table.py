"""A brood table as biologists keep it."""

import pandas as pd

from weirhouse.ages import parse_age
from weirhouse.load import fields
from weirhouse.load.batch import Batch
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind


def store(batch: Batch, rows: pd.DataFrame) -> None:
    rows = batch.with_stock_ids(rows)
    parents = rows.dropna(subset="spawners").drop_duplicates(["stock_id", "brood_year"])
    batch.merge("brood_year", parents, ("stock_id", "brood_year"))
    rows = rows.dropna(subset="fish")
    rows["return_year"] = rows["brood_year"] + [parse_age(age).total for age in rows["age"]]
    last = rows["return_year"].where(rows["fish"] > 0).groupby(rows["stock_id"]).transform("max")
    batch.merge(
        "stock_return", rows[rows["return_year"] <= last], ("stock_id", "return_year", "age")
    )


KINDS = [
    Kind(
        "brood",
        "A brood table: spawners, and returns by age",
        (
            *OF_STOCK,
            Field("brood_year", fields.year),
            Field("spawners", fields.fish, "optional", ("totalescapement",)),
            Field("age", fields.age),
            Field("fish", fields.fish, "optional"),
        ),
        unique=(),
        store=store,
        order=20,
        across=("age",),
    )
]
