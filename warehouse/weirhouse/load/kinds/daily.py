"""Sites, and the fish caught or counted at them each day."""

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.batch import Batch
from weirhouse.load.fields import Field
from weirhouse.load.kind import Kind

SITE_KIND = fields.one_of("catch", "escapement", "other")


def store_sites(batch: Batch, rows: pd.DataFrame) -> None:
    names = zip(rows["fishery"], rows["site"], rows["kind"], strict=True)
    rows = rows.assign(site_id=[batch.site_id(*name) for name in names])
    replace, batch.replace = batch.replace, True
    batch.merge("site", rows, ("site_id",))
    batch.replace = replace


def store_counts(batch: Batch, rows: pd.DataFrame) -> None:
    keys = ["site_id", "species", "date"]
    rows = batch.with_site_ids(rows, "escapement")
    batch.merge(
        "daily_count", rows.groupby(keys, as_index=False)[["fish", "estimated"]].sum(), keys
    )


KINDS = [
    Kind(
        "sites",
        "Catch areas, weirs, towers and sonars",
        (
            Field("fishery", fields.text),
            Field("site", fields.text),
            Field("kind", SITE_KIND),
            Field("days_to_reference", fields.whole, "optional", default=0),
            Field("share", fields.share, "optional", default=1.0),
        ),
        unique=("fishery", "site"),
        store=store_sites,
        order=10,
    ),
    Kind(
        "daily",
        "Daily catch and escapement",
        (
            Field("fishery", fields.text, "optional"),
            Field("species", fields.species),
            Field("site", fields.text),
            Field("date", fields.day),
            Field("fish", fields.fish, "value"),
            Field("estimated", fields.fish, "optional", default=0.0),
        ),
        unique=(),
        store=store_counts,
        order=20,
    ),
]
