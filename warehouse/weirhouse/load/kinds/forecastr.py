"""ForecastR's input file, which holds covariates beside the counts."""

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.kind import FileBatch, Kind
from weirhouse.load.kinds import covariates
from weirhouse.load.kinds.broods import TOTAL
from weirhouse.load.kinds.broods import kinds as broods
from weirhouse.load.kinds.broods.subtotals import without_total_rows
from weirhouse.load.layout.table import Source, Table
from weirhouse.load.layout.vocabulary import plain
from weirhouse.load.options import UNITS
from weirhouse.wording import counted, listed

COUNT = "returns"


def refine(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """Keep the column that `Stock_Abundance` names, and the covariates."""
    abundance, year = rows["abundance"].iloc[0], rows["forecasting_year"].iloc[0]
    is_count = rows["name"].map(plain) == plain(f"Average {abundance}")
    if not is_count.any():
        table.problem(f'Stock_Abundance is "{abundance}", but no column is Average_{abundance}')
    table.source.refuse(
        rows[is_count & (rows["value"] < 0)],
        "{value:g} is not a number of fish",
        "If it marks a missing value, pass it to --missing.",
    )
    gaps = rows["year"] - rows["brood_year"].astype(float)
    ages = pd.to_numeric(rows["age"], errors="coerce")
    table.source.refuse(
        rows[is_count & ((gaps - ages).abs() > 0)], "Run_Year less Brood_Year is not the age, {age}"
    )
    is_covariate = rows["name"].str.match("(?i)(Cov|Pred)[_ .]")
    is_future = is_count & (rows["year"] >= rows["forecasting_year"])
    table.note(f"{abundance} is loaded as the return, in {table.layout.units or 'fish'}")
    if future := (is_future & rows["value"].notna()).sum():
        table.note(f"skipped {counted(future, 'count')} from {year:.0f} on")
    if len(unused := rows.loc[~is_count & ~is_covariate & rows["value"].notna(), "name"].unique()):
        table.note(f"skipped columns: {listed(unused)}")
    rows["value"] = rows["value"].mask(
        is_count, rows["value"] * UNITS[table.layout.units or "fish"]
    )
    rows["name"] = rows["name"].mask(is_count, COUNT)
    return rows[(is_count & ~is_future) | is_covariate]


def settle(rows: pd.DataFrame, source: Source) -> pd.DataFrame:
    is_count = rows["name"] == COUNT
    counts = without_total_rows(rows.assign(fish=rows["value"])[is_count], source)
    return pd.concat([counts.drop(columns="fish"), rows[~is_count].replace({"age": {TOTAL: ""}})])


def store(batch: FileBatch, rows: pd.DataFrame) -> None:
    is_count = rows["name"] == COUNT
    broods.store(batch, rows[is_count].rename(columns={"value": "fish"}))
    given = rows[~is_count]
    covariates.store(batch, given.assign(month=0, known_year=given["year"] - 1))


KINDS = [
    Kind(
        "forecastr",
        "ForecastR's input file",
        (
            Field("stock", fields.text, aliases=("stock_name",), carried=True),
            Field("species", fields.species, aliases=("stock_species",), carried=True),
            Field("fishery", fields.text, "optional"),
            Field("abundance", fields.text, aliases=("stock_abundance",), carried=True),
            Field("forecasting_year", fields.year, carried=True),
            Field("year", fields.year, aliases=("run_year",)),
            Field("brood_year", fields.year, "optional"),
            broods.AGE,
            Field("name", fields.text),
            Field("value", fields.number, "value"),
        ),
        unique=("name", "stock", "species", "year", "age"),
        store=store,
        across=("name",),
        refine=refine,
        settle=settle,
        rules=("units",),
    ),
]
