"""What a run is built from when there are only yearly totals: harvest, surveys and shares."""

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.load import fields
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind, stock_rows
from weirhouse.load.layout.table import Table
from weirhouse.store.ledger.batch import Batch

ROUNDING = 0.03
"""How far printed shares may be from adding up to one."""


def as_shares(rows: pd.DataFrame, table: Table, whole: list[str]) -> pd.DataFrame:
    """Shares that add up to more than 2 are percentages. Nothing but zeros is no sample."""
    sums = (
        rows["share"].astype(float).groupby([rows[n] for n in whole], dropna=False).transform("sum")
    )
    if (sums > 2).any():
        table.note("percentages are stored as shares of 1")
    shares = rows["share"].mask(sums > 2, (rows["share"].astype(float) / 100).round(12))
    table.source.refuse(rows[shares > 1], "{share:g} is not a share between 0 and 1")
    return rows.assign(share=shares.mask((sums == 0) & bool(table.across)))


def store_age_shares(batch: Batch, rows: pd.DataFrame) -> None:
    stock_rows("sampled_age_share", "return_year", "age")(batch, rows)
    _refuse(
        batch,
        "the age shares do not add up to 1",
        "select stock_id, return_year as year from sampled_age_share"
        f" group by all having abs(sum(share) - 1) > {ROUNDING}",
    )


def store_females(batch: Batch, rows: pd.DataFrame) -> None:
    stock_rows("sampled_female_share", "brood_year", "age")(batch, rows)
    by_year = "select stock_id, brood_year as year from sampled_female_share group by all having"
    _refuse(
        batch,
        "the females' age shares do not add up to 1",
        f"{by_year} abs(sum(age_share) - 1) > {ROUNDING}",
    )
    _refuse(
        batch,
        "female_share differs between the rows of one year",
        f"{by_year} min(female_share) < max(female_share)",
    )


def _refuse(batch: Batch, cause: str, query: str) -> None:
    found = batch.connection.execute(
        f"select concat(stock, ' ', year) from ({query}) join named_stock using (stock_id)"
        " order by all"
    ).fetchall()
    if found:
        raise WeirhouseError(f"{batch.source}: {cause} for {', '.join(row[0] for row in found)}.")


def positive(cell: str, options: fields.Options) -> float:
    value = fields.number(cell, options)
    if value <= 0:
        raise ValueError(f"{cell} is not above zero")
    return value


KINDS = [
    Kind(
        "escapements",
        "Yearly escapement by way of counting; aerial counts are calibrated and gaps filled",
        (
            *OF_STOCK,
            Field("year", fields.year, aliases=("return_year", "brood_year")),
            Field("method", fields.one_of("weir", "tower", "sonar", "aerial", "estimate")),
            Field("fish", fields.fish, "value", ("escapement", "count")),
        ),
        unique=("stock", "species", "year", "method"),
        store=stock_rows("escapement_count", "year", "method"),
        across=("method", "species", "year", "stock"),
        adds_up=True,
    ),
    Kind(
        "age_shares",
        "Each age's part of a year's run, which splits harvest plus escapement into ages",
        (
            *OF_STOCK,
            Field("return_year", fields.year, aliases=("year",)),
            Field("age", fields.age),
            Field("share", fields.portion, "value", ("proportion", "prop", "percent", "pct")),
        ),
        unique=("stock", "species", "return_year", "age"),
        store=store_age_shares,
        across=("age", "return_year"),
        wholes=(("males", "females"),),
        refine=lambda rows, table: as_shares(rows, table, ["stock", "species", "return_year"]),
    ),
    Kind(
        "females",
        "The female part of a year's spawners, and each age's part of those females",
        (
            *OF_STOCK,
            Field("brood_year", fields.year, aliases=("year",)),
            Field("female_share", fields.share, "value"),
            Field("age", fields.age, "optional", default=""),
            Field("age_share", fields.share, "optional", default=1.0),
        ),
        unique=("stock", "species", "brood_year", "age"),
        store=store_females,
    ),
    Kind(
        "fecundity",
        "Mean eggs per female, with the number of females examined",
        (
            *OF_STOCK,
            Field("year", fields.year),
            Field("age", fields.age, "optional", default=""),
            Field("females", fields.whole, "optional", ("n",), default=1),
            Field("eggs", positive, "value", ("fecundity", "mean_eggs")),
        ),
        unique=("stock", "species", "year", "age"),
        store=stock_rows("fecundity", "year", "age"),
    ),
    Kind(
        "smolts",
        "Smolts by brood year and winters in fresh water",
        (
            *OF_STOCK,
            Field("brood_year", fields.year),
            Field("freshwater_age", fields.whole, aliases=("smolt_age",)),
            Field("smolts", fields.fish, "value", ("fish",)),
        ),
        unique=("stock", "species", "brood_year", "freshwater_age"),
        store=stock_rows("smolt_count", "brood_year", "freshwater_age"),
        adds_up=True,
    ),
    Kind(
        "stations",
        "Catches of immature fish at sea, by station and the age when caught",
        (
            *OF_STOCK,
            Field("year", fields.year),
            Field("station", fields.text),
            Field("age", fields.age),
            Field("fish", fields.fish, "value", ("catch",)),
            Field("effort", positive, "optional", default=1.0),
        ),
        unique=("stock", "species", "year", "station", "age"),
        store=stock_rows("station_catch", "year", "station", "age"),
    ),
]
