"""The day on which a fishery's season begins."""

from datetime import date

import pandas as pd

from weirhouse.findings import Unreadable
from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.kind import Kind
from weirhouse.load.options import Options
from weirhouse.load.spelling.dates import date_parts
from weirhouse.store.ledger.batch import Batch

COMMON_YEAR = 2001


def day_of_any_year(cell: str, options: Options) -> date:
    """A month and a day. A spreadsheet adds a year to them, which means nothing."""
    _, month, day = date_parts(cell, options.dates)
    try:
        return date(COMMON_YEAR, month or 0, day)
    except ValueError:
        raise Unreadable(
            f"{cell} is not a day that every year has", "Write it as 1 October."
        ) from None


def store(batch: Batch, rows: pd.DataFrame) -> None:
    starts = [
        (batch.fishery_id(row.fishery), row.start.month, row.start.day) for row in rows.itertuples()
    ]
    frame = pd.DataFrame(starts, columns=["fishery_id", "month", "day"])
    batch.merge("season_start", frame, ("fishery_id",))


KINDS = [
    Kind(
        "season_starts",
        "The day on which a fishery's season begins, for a run that crosses New Year",
        (
            Field("fishery", fields.text),
            Field("start", day_of_any_year, aliases=("season_start", "start_date")),
        ),
        unique=("fishery",),
        store=store,
        order=15,
    )
]
