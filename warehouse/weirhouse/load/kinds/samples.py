"""Fish sampled for age, sex and length."""

import re

import pandas as pd

from weirhouse.findings import Unreadable
from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.kind import Kind
from weirhouse.load.kinds.sites import AT_SITE, require_places, with_sites
from weirhouse.load.layout.across import caption, holds_shares
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import plain
from weirhouse.load.spelling.numbers import missing_hint
from weirhouse.store import insert
from weirhouse.store.ledger.batch import Batch
from weirhouse.store.ledger.changes import NAMED_BY
from weirhouse.wording import listed

SAMPLE = ["site_id", "species", "year", "date", "label"]
ALIKE = ["sample_id", "age", "sex", "length"]
SEX = fields.one_of(
    "male",
    "female",
    "unknown",
    m="male",
    f="female",
    jack="male",
    j="male",
    **{"1": "male", "2": "female"},
    **dict.fromkeys(["u", "unk", "?"], "unknown"),
)
LENGTHS = (
    *("length", "mef", "mef_length", "metf", "mefl", "fork_length", "fl"),
    *("poh", "poh_length", "meps", "len"),
)
SHORTEST_ADULT = 150
TALLY = re.compile(r"male|total|size|num|count|aged|sampled|fish|freq|\bn\b", re.IGNORECASE)
SERIAL = re.compile(r"#|id$|(fish|scale|card|sample)[ _.]?(no|num)", re.IGNORECASE)


def sex(cell: str, options: fields.Options) -> str | None:
    try:
        return {"male": "M", "female": "F"}.get(SEX(cell, options))
    except ValueError as error:
        raise Unreadable(
            str(error), "Write it as M or F, or pass --ignore for that column."
        ) from None


def length(cell: str, options: fields.Options) -> float | None:
    value = fields.number(cell, options)
    if value < 0:
        raise Unreadable(f"{cell} is not a length", missing_hint(cell))
    return value or None


def tally(cell: str, options: fields.Options) -> int:
    value = fields.whole(cell, options)
    if value < 0:
        raise Unreadable(f"{cell} is not a number of fish", missing_hint(cell))
    return value


def refine(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    if _numbers_the_fish(rows, table):
        rows["fish"] = 1
    elif table.header.across or table.has("fish"):
        _refuse_percentages(table)
        rows = rows.dropna(subset="fish")
    else:
        _refuse_unread_tallies(rows, table)
        rows["fish"] = 1
    rows = require_places(rows, table)
    rows["date"] = pd.to_datetime(rows["date"])
    rows["year"] = rows["year"].astype(float).fillna(rows["date"].dt.year)
    if table.body.assumed_year:
        rows["year"] = rows["year"].fillna(table.body.assumed_year)
    if not table.source.findings.problems:
        table.source.refuse(rows[rows["year"].isna()], "it has neither a date nor a year")
    if (is_zero := rows["age"] == "0.0").any():
        rows["age"] = rows["age"].mask(is_zero, "")
        table.understood.append("an age of 0.0 is a fish that was not aged")
    if "sex" in table.body.cells and {"1", "2"} & set(table.body.cells["sex"].values):
        table.warn("sex 1 is taken to be male, and 2 female.")
    rows["length"] = _in_millimetres(rows["length"].astype(float), table)
    by_age = rows["fish"].groupby(rows["age"]).sum()
    at_sea = by_age[by_age.index.str.startswith("x")].sum()
    table.understood.append(
        f"{by_age.sum():,.0f} fish, of which {by_age.drop('', errors='ignore').sum():,.0f} are aged"
        + (f" ({at_sea:,.0f} of them only by winters at sea)" if at_sea else "")
    )
    return rows


def _numbers_the_fish(rows: pd.DataFrame, table: Table) -> bool:
    """A column headed "Fish" or "Number" may number the fish instead of counting them."""
    heading = table.header.columns.get("fish")
    if not heading or "fish" in table.options.map:
        return False
    numbers = rows["fish"].astype(float).dropna()
    is_rising = len(numbers) > 3 and (numbers.diff().iloc[1:] == 1).mean() > 0.7
    is_measured = table.has("length") and plain(heading.last) in ("fish", "number")
    if is_rising and is_measured:
        table.understood.append(f"{heading} numbers the fish, so each row is one fish")
    elif is_rising or (is_measured and len(numbers) > 10 and (numbers == 1).mean() < 0.3):
        table.problem(
            f"{heading} looks like serial numbers, not tallies",
            f'If each row is one fish, pass --ignore "{heading.last}"; if not,'
            f' --map fish="{heading.last}".',
        )
    return is_rising


def _refuse_percentages(table: Table) -> None:
    """Ages that always add up to 100 are percentages, unless the table's totals say 100 too."""
    header = table.header
    if not (header.across and holds_shares(header.labels)):
        return
    sizes = [cell for one in header.totals for cell in one.sample[:3]]
    if "%" in caption(header.labels) or (sizes and set(sizes) != {"100"}):
        table.problem(
            "its ages add up to 100, so they look like percentages",
            "Load the number of fish of each age, or load shares as age_shares.",
        )


def _refuse_unread_tallies(rows: pd.DataFrame, table: Table) -> None:
    """A row for each age, beside a column of numbers, is a tally and not one fish."""
    header = table.header
    spare = [one for one in header.headings if one not in header.used and one.is_numeric]
    counts = [one for one in spare if TALLY.search(one.last) and not SERIAL.search(one.last)]
    if counts and not table.has("length"):
        names = ["site", "species", "date", "year", "label", "age", "sex"]
        if not rows.duplicated(names).any():
            table.problem(
                f"no age repeats within a sample, so {listed(counts)} may be tallies",
                "Name their column with --map fish=HEADER. If each row is one fish, pass --ignore.",
            )


def _in_millimetres(lengths: pd.Series, table: Table) -> pd.Series:
    if re.search(r"(?<![a-z])cm\b", table.heading("length").lower()):
        table.understood.append("lengths: centimetres, stored as millimetres")
        return (lengths * 10).round(6)
    if lengths.notna().any() and lengths.median() < SHORTEST_ADULT:
        table.warn(
            'its lengths are small for millimetres. For centimetres, put "cm" in the header.'
        )
    return lengths


def store(batch: Batch, rows: pd.DataFrame) -> None:
    """A sample is stored whole: a file that has it with other fish replaces all of them."""
    rows = with_sites(batch, rows, "other").astype({"year": int})
    rows["sample_id"] = rows.groupby(SAMPLE, dropna=False).ngroup()
    samples = _identified(batch, rows.drop_duplicates("sample_id").sort_values("sample_id"))
    rows["sample_id"] = samples["sample_id"].to_numpy()[rows["sample_id"]]
    tallies = rows.groupby(ALIKE, dropna=False, as_index=False, sort=False)["fish"].sum()
    batch.merge("sample", samples, ("sample_id",))
    if not samples["is_new"].all():
        _revise(batch, tallies)
    batch.merge("sampled_fish", tallies, ALIKE, force=True)


def _identified(batch: Batch, samples: pd.DataFrame) -> pd.DataFrame:
    """The samples with the ids they are stored under, or new ones."""
    stored = batch.connection.execute("from sample").df().astype({"date": samples["date"].dtype})
    found = samples[SAMPLE].merge(stored.astype({"label": str}), how="left", on=SAMPLE)
    is_new = found["sample_id"].isna()
    new_ids = is_new.cumsum() + batch.next_id("sample", "sample_id") - 1
    return found.assign(sample_id=found["sample_id"].fillna(new_ids).astype(int), is_new=is_new)


def _revise(batch: Batch, tallies: pd.DataFrame) -> None:
    """List the stored samples that differ, and remove the fish that they no longer have."""
    execute = batch.connection.execute
    execute("create or replace temp table given as from sampled_fish limit 0")
    insert(batch.connection, "given", tallies)
    alike = ", ".join(ALIKE)
    stored = f"select {alike}, fish from sampled_fish semi join given using (sample_id)"
    again = f"select {alike}, fish from given semi join sampled_fish using (sample_id)"
    differing = execute(
        f"""
        with old as ({stored}), new as ({again}),
        odd as ((from old except from new) union all (from new except from old)),
        names (sample_id, name) as ({NAMED_BY["sample_id"]})
        select name, before, after
        from (select sample_id, sum(fish) as before from old group by all)
        join (select sample_id, sum(fish) as after from new group by all) using (sample_id)
        join names using (sample_id)
        semi join odd using (sample_id)
        order by name
        """
    ).fetchall()
    batch.require_replace(
        [
            f"{name}: a sample of {before:,} fish -> {after:,} fish"
            + (", with other ages, sexes or lengths" if before == after else "")
            for name, before, after in differing
        ]
    )
    gone = execute(f"select {alike} from ({stored}) except select {alike} from given").df()
    batch.remove("sampled_fish", gone, ALIKE, force=True)


KINDS = [
    Kind(
        "samples",
        "Sampled fish, one to a row or as tallies",
        (
            *AT_SITE,
            Field("date", fields.day, "optional"),
            Field("year", fields.year, "optional", ("return_year", "sample_year")),
            Field("label", fields.text, "optional", default=""),
            Field("age", fields.age, "optional", default="", words=(("other", "other"),)),
            Field("sex", sex, "optional", ("gender",)),
            Field(
                "length",
                length,
                "optional",
                tuple(f"{name}{unit}" for name in LENGTHS for unit in ("", "_mm", "_cm")),
            ),
            Field("fish", tally, "optional", ("tally", "frequency", "number_aged")),
        ),
        unique=(),
        store=store,
        order=30,
        across=("age",),
        needs=(("site", "fishery"), ("date", "year"), ("age", "sex", "length")),
        refine=refine,
    )
]
