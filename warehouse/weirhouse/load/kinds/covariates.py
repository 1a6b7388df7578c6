"""Covariates, and ForecastR's input file, which holds them beside the returns."""

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.batch import Batch
from weirhouse.load.fields import Field
from weirhouse.load.kind import Kind

KEYS = ("name", "stock_id", "year", "month", "age")


def store(batch: Batch, rows: pd.DataFrame) -> None:
    own = rows["stock"].notna()
    rows = pd.concat([batch.with_stock_ids(rows[own]), rows[~own].assign(stock_id=0)])
    batch.merge("covariate", rows.assign(known_year=rows["known_year"].fillna(rows["year"])), KEYS)


def store_forecastr(batch: Batch, rows: pd.DataFrame) -> None:
    rows = batch.with_stock_ids(rows).replace({"age": {"Total": ""}})
    counted = rows["name"] == "Average_" + rows["abundance"].str.replace(" ", "_")
    counts = rows[counted & (rows["year"] < rows["forecasting_year"])]
    counts = counts.rename(columns={"year": "return_year", "value": "fish"})
    batch.merge("stock_return", counts, ("stock_id", "return_year", "age"))
    given = rows[rows["name"].str.match("Cov_|Pred_")]
    batch.merge("covariate", given.assign(month=0, known_year=given["year"] - 1), KEYS)


KINDS = [
    Kind(
        "covariates",
        "Temperatures, indices and anything else that may predict a run",
        (
            Field("name", fields.text),
            Field("stock", fields.text, "optional"),
            Field("species", fields.species, "optional"),
            Field("fishery", fields.text, "optional"),
            Field("year", fields.year),
            Field("month", fields.whole, "optional", default=0),
            Field("age", fields.age, "optional", default=""),
            Field("value", fields.number, "value"),
            Field("known_year", fields.year, "optional"),
        ),
        unique=("name", "stock", "species", "year", "month", "age"),
        store=store,
        across=("name",),
    ),
    Kind(
        "forecastr",
        "ForecastR's input file",
        (
            Field("stock", fields.text, aliases=("stock_name",)),
            Field("species", fields.species, aliases=("stock_species",)),
            Field("fishery", fields.text, "optional"),
            Field("abundance", fields.text, aliases=("stock_abundance",)),
            Field("forecasting_year", fields.year),
            Field("year", fields.year, aliases=("run_year",)),
            Field("age", fields.text, "optional", ("age_class",), default=""),
            Field("name", fields.text),
            Field("value", fields.number, "value"),
        ),
        unique=("name", "stock", "species", "year", "age"),
        store=store_forecastr,
        across=("name",),
    ),
]
