"""Returns and spawners, apart or together in a brood table."""

from dataclasses import replace

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import FileBatch, Kind, stock_rows
from weirhouse.load.kinds.broods import SPAWNERS, TOTAL
from weirhouse.load.kinds.broods.guesses import detect
from weirhouse.load.kinds.broods.reshape import refine_brood, refine_returns
from weirhouse.load.kinds.broods.stored import (
    superseded,
    warn_of_renamed,
    warn_of_slips,
    warn_of_withdrawn,
)
from weirhouse.load.kinds.broods.subtotals import without_subtotals
from weirhouse.load.kinds.broods.unreturned import without_unreturned
from weirhouse.load.layout.table import Source
from weirhouse.load.layout.vocabulary import NAMES_A_SUM, PART_WORDS
from weirhouse.wording import listed

RETURN_KEYS = ("stock_id", "return_year", "age")
AGE = Field(
    "age",
    fields.age,
    "optional",
    default="",
    words=((TOTAL, TOTAL), ("all", TOTAL), (SPAWNERS, SPAWNERS)),
)
RUN = (
    "return",
    "recruits",
    "total_return",
    "total_recruits",
    "run",
    "total_run",
    "abundance",
    "rec",
    "r",
)
PART_STEMS = (
    *((name, PART_WORDS[name]) for name in ("catch", "escapement", "females", "males")),
    (TOTAL, "total|run|return"),
)
RETURNS = (
    *OF_STOCK,
    Field("brood_year", fields.year, "optional"),
    Field("return_year", fields.year, "optional"),
    Field("year", fields.year, "optional"),
    AGE,
    Field("fish", fields.fish, "optional", (*RUN, "total"), picky=True),
    Field("part", fields.one_of(*dict(PART_STEMS)), "optional", picky=True, stems=PART_STEMS),
)
UNIQUE = ("stock", "species", "year", "age")


def settle(rows: pd.DataFrame, source: Source) -> pd.DataFrame:
    """Blank cells stay, once each, so that `store` can tell which had a value before."""
    if not any(table.layout.zeros for table in source.tables):
        rows = without_unreturned(rows, source)
    rows = without_subtotals(rows, source).drop(columns="is_laid_out")
    stocks = rows["stock"].unique()
    if len(stocks) > 1 and (sums := [name for name in stocks if NAMES_A_SUM.search(name)]):
        source.findings.warn(source.name, f"{listed(sums)} is loaded as a stock like the others.")
    known, blank = rows[rows["fish"].notna()], rows[rows["fish"].isna()]
    if known.empty or blank.empty:
        return known
    both = pd.concat([known, blank])
    return both[both["fish"].notna() | ~both.duplicated(list(UNIQUE))]


def store(batch: FileBatch, rows: pd.DataFrame) -> None:
    first_new = batch.next_id("stock", "stock_id")
    blank, rows = rows[rows["fish"].isna()], batch.with_stock_ids(rows[rows["fish"].notna()])
    is_parent = rows["age"] == SPAWNERS
    parents = rows[is_parent].rename(columns={"year": "brood_year", "fish": "spawners"})
    batch.merge("brood_year", parents, ("stock_id", "brood_year"))
    returns = rows[~is_parent].rename(columns={"year": "return_year"})
    batch.remove("stock_return", superseded(batch, returns), RETURN_KEYS)
    batch.merge("stock_return", returns, RETURN_KEYS)
    warn_of_withdrawn(batch, blank)
    warn_of_renamed(batch, first_new)
    warn_of_slips(batch, returns)


OF_RETURNS = Kind(
    "returns",
    "Adult returns by year and age",
    RETURNS,
    unique=UNIQUE,
    store=store,
    order=20,
    across=("age", "year"),
    needs=(("return_year", "brood_year", "year"), ("fish",)),
    wholes=(("catch", "escapement"), ("males", "females")),
    refine=refine_returns,
    settle=settle,
    detect=detect,
    adds_up=True,
    rules=("zeros",),
)
KINDS = [
    replace(
        OF_RETURNS,
        name="brood",
        summary="A brood table: spawners, and returns by age",
        fields=(
            *RETURNS,
            Field("spawners", fields.fish, "optional"),
            Field("use_flag", fields.text, "optional", ("use",)),
            Field("catch", fields.text, "optional", ("harvest", "total_catch", "total_harvest")),
        ),
        needs=(("brood_year", "return_year", "year"), ("fish",)),
        refine=refine_brood,
    ),
    OF_RETURNS,
    Kind(
        "spawners",
        "Spawners by brood year",
        (
            *OF_STOCK,
            Field("brood_year", fields.year, aliases=("by", "year", "return_year")),
            Field("spawners", fields.fish, "value"),
        ),
        unique=("stock", "species", "brood_year"),
        store=stock_rows("brood_year", "brood_year"),
        order=20,
        across=("brood_year", "species", "stock"),
        adds_up=True,
    ),
    Kind(
        "adjustments",
        "Fish added to or taken from the counted spawners, with the reason",
        (
            *OF_STOCK,
            Field("brood_year", fields.year),
            Field("fish", fields.signed_fish, "value"),
            Field("reason", fields.text),
        ),
        unique=("stock", "species", "brood_year", "reason"),
        store=stock_rows("spawner_adjustment", "brood_year", "reason"),
    ),
]
