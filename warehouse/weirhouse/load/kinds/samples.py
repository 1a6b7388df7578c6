"""Fish sampled for age, sex and length."""

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.batch import Batch
from weirhouse.load.fields import Field
from weirhouse.load.kind import Kind


def store(batch: Batch, rows: pd.DataFrame) -> None:
    rows = batch.with_site_ids(rows, "other")
    rows["year"] = rows["year"].fillna(pd.to_datetime(rows["date"]).dt.year)
    keys = ["site_id", "species", "year", "date", "label"]
    rows["date"] = pd.to_datetime(rows["date"])
    stored = batch.connection.execute("from sample").df()
    rows = rows.merge(stored.astype({"date": rows["date"].dtype}), how="left", on=keys)
    new = rows.groupby(keys, dropna=False).ngroup() + batch.next_id("sample", "sample_id")
    rows["sample_id"] = rows["sample_id"].fillna(new)
    batch.merge("sample", rows.drop_duplicates("sample_id"), keys)
    alike = ["sample_id", "age", "sex", "length"]
    batch.merge(
        "sampled_fish", rows.groupby(alike, dropna=False, as_index=False)["fish"].sum(), alike
    )


KINDS = [
    Kind(
        "samples",
        "Sampled fish, one to a row or as tallies",
        (
            Field("fishery", fields.text, "optional"),
            Field("species", fields.species),
            Field("site", fields.text),
            Field("date", fields.day, "optional"),
            Field("year", fields.year, "optional"),
            Field("label", fields.text, "optional", default=""),
            Field("age", fields.age, "optional", default=""),
            Field("sex", lambda cell, options: cell[0].upper(), "optional"),
            Field("length", fields.number, "optional"),
            Field("fish", fields.whole, "optional", ("count",), default=1),
        ),
        unique=(),
        store=store,
        order=30,
    )
]
