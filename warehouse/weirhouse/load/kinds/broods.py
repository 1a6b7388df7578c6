"""Returns and spawners, apart or together in a brood table."""

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.batch import Batch
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.findings import counted
from weirhouse.load.kind import Kind, stock_rows
from weirhouse.load.returns import SPAWNERS, TOTAL, refine_brood, refine_returns
from weirhouse.load.table import Source
from weirhouse.load.unreturned import without_unreturned

RETURN_KEYS = ("stock_id", "return_year", "age")
AGE = Field("age", fields.age, "optional", default="", words=(("total", TOTAL), ("all", TOTAL)))
RUN = ("return", "recruits", "total_return", "total_recruits", "run", "total_run", "abundance", "r")
RETURNS = (
    *OF_STOCK,
    Field("brood_year", fields.year, "optional"),
    Field("return_year", fields.year, "optional"),
    Field("year", fields.year, "optional"),
    AGE,
    Field("fish", fields.fish, "optional", (*RUN, "total")),
)
NEEDS = (("brood_year", "return_year", "year"), ("fish",))


def settle(rows: pd.DataFrame, source: Source) -> pd.DataFrame:
    rows = without_unreturned(rows, source).dropna(subset="fish").drop(columns="is_laid_out")
    return without_total_rows(rows, source)


def without_total_rows(rows: pd.DataFrame, source: Source) -> pd.DataFrame:
    """A total beside its ages only checks them. One that stands alone is the unaged run."""
    is_total = rows["age"] == TOTAL
    if not is_total.any():
        return rows
    is_aged = ~rows["age"].isin([TOTAL, SPAWNERS])
    years = [rows[name] for name in ("stock", "species", "year")]
    sums, ages = (
        rows["fish"].where(is_aged).groupby(years).transform("sum"),
        is_aged.groupby(years).transform("sum"),
    )
    is_check = is_total & (ages > 0)
    for row in rows.assign(sums=sums)[is_check & ((rows["fish"] - sums).abs() > ages)].itertuples():
        source.findings.warn(
            source.place(row),
            f"the total is {row.fish:,.0f}, and the ages add up to {row.sums:,.0f}.",
        )
    if is_check.any():
        source.findings.note(
            f"{source.name}: checked, and left out, {counted(is_check.sum(), 'total')}."
        )
    return rows[~is_check].replace({"age": {TOTAL: ""}})


def store(batch: Batch, rows: pd.DataFrame) -> None:
    rows = batch.with_stock_ids(rows)
    is_parent = rows["age"] == SPAWNERS
    parents = rows[is_parent].rename(columns={"year": "brood_year", "fish": "spawners"})
    batch.merge("brood_year", parents, ("stock_id", "brood_year"))
    returns = rows[~is_parent].rename(columns={"year": "return_year"})
    batch.remove("stock_return", _superseded(batch, returns), RETURN_KEYS)
    batch.merge("stock_return", returns, RETURN_KEYS)


def _superseded(batch: Batch, returns: pd.DataFrame) -> pd.DataFrame:
    """Stored fish that the file gives again in another notation, and would count twice."""
    if returns.empty or not batch.connection.execute("from stock_return limit 1").fetchall():
        return returns.head(0)
    batch.connection.register("given", returns[list(RETURN_KEYS)])
    found = batch.connection.execute(
        """
        select distinct stock_id, return_year, old.age
        from (from stock_return anti join given using (stock_id, return_year, age)) as stored
        join given using (stock_id, return_year)
        join age_class as old on old.age = stored.age
        join age_class as new on new.age = given.age
        where old.notation <> new.notation
            and coalesce(old.total_age = new.total_age, old.ocean_age = new.ocean_age, true)
        """
    ).df()
    batch.connection.unregister("given")
    return found


KINDS = [
    Kind(
        "brood",
        "A brood table: spawners, and returns by age",
        (
            *RETURNS,
            Field("spawners", fields.fish, "optional"),
            Field("use_flag", fields.text, "optional", ("use",)),
            Field("catch", fields.text, "optional", ("harvest", "total_catch", "total_harvest")),
        ),
        unique=("stock", "species", "year", "age"),
        store=store,
        order=20,
        across=("age", "year"),
        needs=NEEDS,
        refine=refine_brood,
        settle=settle,
    ),
    Kind(
        "returns",
        "Adult returns by year and age",
        RETURNS,
        unique=("stock", "species", "year", "age"),
        store=store,
        order=20,
        across=("age", "year"),
        needs=(("return_year", "brood_year", "year"), ("fish",)),
        refine=refine_returns,
        settle=settle,
    ),
    Kind(
        "spawners",
        "Spawners by brood year",
        (
            *OF_STOCK,
            Field("brood_year", fields.year, aliases=("brood_year", "by", "year", "return_year")),
            Field("spawners", fields.fish, "value"),
        ),
        unique=("stock", "species", "brood_year"),
        store=stock_rows("brood_year", "brood_year"),
        order=20,
        across=("brood_year", "stock"),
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
