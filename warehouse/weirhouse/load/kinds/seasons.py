"""What splits a season's run into stocks, and what its progress is judged by."""

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.load import fields
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind, stock_rows
from weirhouse.load.kinds.annual import ROUNDING, as_shares, positive
from weirhouse.load.kinds.sites import with_sites
from weirhouse.store.ledger.batch import Batch

OF_FISHERY = (Field("fishery", fields.text), Field("species", fields.species))
SAMPLE = ["site_id", "species", "source", "date", "age"]


def _with_fishery_ids(batch: Batch, rows: pd.DataFrame) -> pd.DataFrame:
    ids = {name: batch.fishery_id(name) for name in rows["fishery"].unique()}
    return rows.assign(fishery_id=rows["fishery"].map(ids))


def _at_sites(batch: Batch, rows: pd.DataFrame) -> pd.DataFrame:
    return with_sites(batch, rows.assign(kind=None), "other")


def _refuse(batch: Batch, cause: str, query: str) -> None:
    """`query` gives the places that are wrong, as text."""
    if found := [place for (place,) in batch.connection.execute(query).fetchall()]:
        raise WeirhouseError(f"{batch.source}: {cause}: {', '.join(sorted(found)[:10])}.")


def store_lumps(batch: Batch, rows: pd.DataFrame) -> None:
    for row in rows[rows["last_date"] < rows["first_date"]].itertuples():
        raise WeirhouseError(f"{batch.source}: the lump of {row.site} ends before it begins.")
    batch.merge("lump_count", batch.with_site_ids(rows), ("site_id", "species", "first_date"))


def fish_or_share(cell: str, options: fields.Options) -> float:
    return (fields.share if cell.endswith("%") else fields.fish)(cell, options)


def store_shares(batch: Batch, rows: pd.DataFrame) -> None:
    """A sample is given as each stock's `fish`, or as each stock's `share`."""
    rows = _at_sites(batch, rows)
    rows = rows.astype({"fish": float, "share": float, "sampled": float})
    rows = rows.dropna(subset=["fish", "share"], how="all")
    tally = rows.groupby(SAMPLE)["fish"].transform("sum").where(lambda fish: fish > 0)
    if rows["stock"].nunique() == 1:  # The rest of each sample is of other stocks.
        if (rows["share"].isna() & rows["sampled"].isna()).any():
            raise WeirhouseError(f"{batch.source}: one stock's fish need the number sampled.")
        tally = rows["sampled"]
    elif (rows["fish"].dropna() % 1 == 0).all():  # Fractions are shares, and give no sample size.
        rows["sampled"] = rows["sampled"].fillna(tally)
    rows["share"] = rows["share"].fillna(rows["fish"] / tally)
    batch.merge("stock_share", rows.dropna(subset="share"), (*SAMPLE, "stock"))
    _refuse(
        batch,
        "the stocks' shares do not add up to 1",
        f"select date::varchar from stock_share group by {', '.join(SAMPLE)}"
        f" having count(*) > 1 and abs(sum(share) - 1) > {ROUNDING}",
    )


def store_matrices(batch: Batch, rows: pd.DataFrame) -> None:
    keys = ("fishery_id", "species", "year", "matrix", "true_stock", "classified_as")
    batch.merge("classification", _with_fishery_ids(batch, rows), keys)


def store_scales(batch: Batch, rows: pd.DataFrame) -> None:
    """A scale with no identifier is numbered among those of its year, age, and stock or date."""
    dates = pd.to_datetime(rows["date"])
    rows = _with_fishery_ids(batch, rows).assign(year=rows["year"].fillna(dates.dt.year))
    if rows["year"].isna().any() or (rows["stock"].isna() & dates.isna()).any():
        raise WeirhouseError(f"{batch.source}: each scale needs a date, or a stock and a year.")
    rows["kin"] = rows["stock"].fillna(dates.dt.strftime("%Y-%m-%d")) + " " + rows["age"]
    rows["fish"] = rows.groupby(["source_table", "source_row"], sort=False).ngroup()
    place = rows.groupby(["fishery_id", "species", "year", "kin"])["fish"].rank(method="dense")
    rows["scale"] = rows["scale"].fillna(rows["kin"] + " #" + place.astype(int).astype(str))
    keys = ["fishery_id", "species", "year", "scale", "feature"]
    for scale in rows["scale"][rows.duplicated(keys)]:
        raise WeirhouseError(f'{batch.source}: the scale "{scale}" appears twice in one year.')
    sited = rows["site"].notna()
    site_ids = _at_sites(batch, rows[sited])["site_id"] if sited.any() else None
    batch.merge("scale_measurement", rows.assign(site_id=site_ids), keys)


def store_goals(batch: Batch, rows: pd.DataFrame) -> None:
    keys = ("fishery_id", "species", "stock", "date")
    batch.merge("daily_goal", _with_fishery_ids(batch, rows), keys)
    _refuse(
        batch,
        "goals are cumulative, but these fall",
        "select concat(stock, ' ', date) from daily_goal join fishery_season using (fishery_id)"
        " qualify goal_lower < lag(goal_lower) over"
        " (partition by fishery_id, species, stock, year(date - season_offset) order by date)",
    )


KINDS = [
    Kind(
        "lumps",
        "Catch or escapement known only as a total over a period",
        (
            Field("fishery", fields.text, "optional"),
            Field("species", fields.species),
            Field("site", fields.text),
            Field("first_date", fields.day),
            Field("last_date", fields.day),
            Field("fish", fields.fish, "value"),
            Field("label", fields.text, aliases=("reason",)),
            Field("stock", fields.text, "optional"),
        ),
        unique=("fishery", "species", "site", "first_date"),
        store=store_lumps,
    ),
    Kind(
        "stock_shares",
        "Each stock's fish in a mixed sample, or its share, from tags, scales or genetics",
        (
            *OF_FISHERY,
            Field("site", fields.text),
            Field("date", fields.day, aliases=("dates", "period", "stratum"), spans=True),
            Field("stock", fields.text, aliases=("reporting_group",)),
            Field("fish", fish_or_share, "optional", ("count",)),
            Field("share", fields.portion, "optional", ("proportion", "percent")),
            Field("sampled", positive, "optional", ("sample_size", "n")),
            Field("source", fields.text, "optional", ("method",), default="stock shares"),
            Field("age", fields.age, "optional", default=""),
        ),
        unique=("fishery", "species", "site", "source", "date", "age", "stock"),
        store=store_shares,
        across=("date", "stock"),
        needs=(("fish", "share"),),
        rules=("units",),
        refine=lambda rows, table: as_shares(rows, table, ["site", "source", "date", "age"]),
    ),
    Kind(
        "classifications",
        "Classification matrices: where a rule put fish of known origin",
        (
            *OF_FISHERY,
            Field("year", fields.year),
            Field("matrix", fields.text),
            Field("true_stock", fields.text),
            Field("classified_as", fields.text),
            Field("fish", fields.fish, "value", ("count", "share")),
        ),
        unique=("fishery", "species", "year", "matrix", "true_stock", "classified_as"),
        store=store_matrices,
    ),
    Kind(
        "scales",
        "Scale measurements: a row for each fish and a column for each feature",
        (
            *OF_FISHERY,
            Field("year", fields.year, "optional"),
            Field("stock", fields.text, "optional", ("origin",)),
            Field("site", fields.text, "optional"),
            Field("date", fields.day, "optional"),
            Field("age", fields.age, "optional", default=""),
            Field("scale", fields.text, "optional", ("scale_id", "fish_id", "id")),
            Field("feature", fields.text),
            Field("value", fields.number, "value"),
        ),
        unique=(),
        store=store_scales,
        across=("feature",),
    ),
    Kind(
        "daily_goals",
        "Cumulative escapement goals by date, for a stock, a site or the whole fishery",
        (
            *OF_FISHERY,
            Field("stock", fields.text, "optional", ("site",), default=""),
            Field("date", fields.day),
            Field("goal_lower", fields.fish, "value", ("goal",)),
            Field("goal_upper", fields.fish, "optional"),
        ),
        unique=("fishery", "species", "stock", "date"),
        store=store_goals,
    ),
    Kind(
        "timing",
        "A stock's usual time of entry, as a logistic curve of the share that has arrived",
        (
            *OF_STOCK,
            Field("midpoint", positive, "value", ("median_day",)),
            Field("slope", positive),
            Field("source", fields.text, aliases=("reason",)),
        ),
        unique=("stock", "species"),
        store=stock_rows("run_timing"),
    ),
]
