"""Fish sampled for age, sex and length."""

import re

import numpy as np
import pandas as pd

from weirhouse.findings import Choice, Unreadable
from weirhouse.load import fields
from weirhouse.load.detect.arithmetic import holds_shares
from weirhouse.load.fields import Field
from weirhouse.load.formats.grid import Column
from weirhouse.load.kind import Kind
from weirhouse.load.kinds.sites import AT_SITE, require_places, with_sites
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.model import IGNORE, TOTAL
from weirhouse.load.layout.table import MOST_ROWS, Table
from weirhouse.load.layout.vocabulary import is_derived, plain
from weirhouse.load.spelling.numbers import if_missing
from weirhouse.store import insert
from weirhouse.store.ledger.batch import Batch
from weirhouse.store.ledger.changes import NAMED_BY, Revision
from weirhouse.wording import listed

SAMPLE = ["site_id", "species", "year", "date", "label"]
ALIKE = ["sample_id", "age", "sex", "length"]
SEX = fields.one_of(
    *("male", "female", "unknown"),
    **dict.fromkeys(["m", "jack", "j"], "male"),
    **dict.fromkeys(["u", "unk", "?"], "unknown"),
    f="female",
)
SEX_STEMS = (
    ("unknown", r"un[a-z]|not?\b|could|can'?no?t|in(de|di|co)|missing|ambig"),
    ("female", r"fem|hen|doe"),
    ("male", r"male|buck|jack"),
)
MILLIMETRES = {"mm": 1.0, "cm": 10.0, "inches": 25.4}
LENGTHS = (
    *("length", "mef", "mef_length", "metf", "mefl", "fork_length", "fl"),
    *("poh", "poh_length", "meps", "len", "fish_length", "mideye_fork", "mid_eye_to_fork"),
)
SHORTEST_ADULT = 150
TALLY = re.compile(r"male|total|size|num|count|aged|sampled|fish|freq|\bn\b", re.IGNORECASE)
SERIAL = re.compile(r"#|id$|(fish|scale|card|sample)[ _.]?(no|num)", re.IGNORECASE)


def sex(cell: str, options: fields.Options) -> str | None:
    return {"male": "M", "female": "F"}.get(SEX(cell, options))


def length(cell: str, options: fields.Options) -> float | None:
    value = fields.number(cell, options)
    if value < 0:
        raise Unreadable(f"{cell} is not a length", if_missing(cell))
    return value or None


def tally(cell: str, options: fields.Options) -> int:
    value = fields.whole(cell, options)
    if value < 0:
        raise Unreadable(f"{cell} is not a number of fish", if_missing(cell))
    return value


def detect(table: Table) -> Table:
    return _lengths(_tallies(_sex_codes(table)))


def _sex_codes(table: Table) -> Table:
    """With 0 and 1 alone, either could be the males."""
    written = set(table.written("sex"))
    if not written & {"1", "2"} or ("0" in written and "2" not in written):
        return table
    codes = {"1": "male", "2": "female"} | dict.fromkeys(
        ["0", "-1", "9", "-9", "99", "-99"], "unknown"
    )
    other = Choice("it is the other way round", means={"sex:1": "female", "sex:2": "male"})
    table = table.meaning("sex", {code: codes[code] for code in codes if code in written})
    return table.guessing("warning", "sex 1 is taken to be male, and 2 female", other)


def _tallies(table: Table) -> Table:
    """A column headed "Fish" may number the fish. One under another header may count them."""
    role = table.role("fish")
    if role and role.labels and holds_shares(map(table.under, table.values)):
        sizes = {cell for one in table.roles(TOTAL) for cell in table.under(one).sample[:3]}
        is_said = "%" in "".join(text for one in table.values for text in table.under(one).parts)
        if is_said or sizes - {"100"}:
            cause = "its ages add up to 100, so they look like percentages"
            return table.guessing(
                "open", cause, "Load the number of fish, or load it as age_shares."
            )
    elif role and not (role.labels or role.is_given):
        numbers, name = table.numbers(role), table.under(role).name
        numbers, is_rising = numbers[np.isfinite(numbers)], table.under(role).is_serial
        is_measured = table.has("length") and plain(table.under(role).last) in ("fish", "number")
        tallies = Choice("they are tallies", map={"fish": name})
        if is_rising and is_measured:
            table = table.assigning([role], field=IGNORE, evidence="it numbers the fish")
            return table.guessing(
                "note", f"{role} numbers the fish, so each row is one fish", tallies
            )
        if is_rising or (is_measured and len(numbers) > 10 and (numbers == 1).mean() < 0.3):
            cause = f"{role} looks like serial numbers, not tallies"
            return table.guessing(
                "open", cause, Choice("each row is one fish", ignore=[name]), tallies
            )
    elif not (role or table.has("fish")):
        spare = [one for one in table.spare if one.is_numeric and not SERIAL.search(one.last)]
        if counts := [one for one in spare if _may_be_tallies(table, one)]:
            ways = [Choice(f"{one} counts the fish", map={"fish": one.name}) for one in counts]
            ways.append(Choice("each row is one fish", ignore=[one.name for one in counts]))
            return table.guessing("open", f"{listed(counts)} may be tallies", *ways)
    return table


def _may_be_tallies(table: Table, heading: Heading) -> bool:
    """It is 1 for each measured fish and more for the rest, or no age repeats within a sample."""
    if role := table.role("length"):
        numbers, is_measured = table.numbers(heading), table.numbers(role) > 0
        is_single = is_measured.sum() > 1 and (numbers[is_measured] == 1).all()
        return bool(is_single and (numbers > 1).any())
    rows = table.rows[:MOST_ROWS]
    keys = Column.zipped([table.column(one, rows) for one in table.used])
    is_likely = TALLY.search(heading.last) or (len(rows) > 7 and not is_derived(heading.text))
    return bool(is_likely) and len(keys.values) == len(rows)


def _lengths(table: Table) -> Table:
    if table.layout.lengths or not (role := table.role("length")):
        return table
    if unit := re.search(
        r"(?<![a-z])(cm|mm|in(ch(es)?)?)\b", role.header.lower().replace(" in ", " ")
    ):
        name = unit[1] if unit[1] in MILLIMETRES else "inches"
        return table.guessing("note", f"lengths: {name}, stored as millimetres", lengths=name)
    numbers = table.numbers(role, evenly=True)
    if (numbers > 0).any() and np.median(numbers[numbers > 0]) < SHORTEST_ADULT:
        choices = (Choice(f"they are in {name}", lengths=name) for name in MILLIMETRES)
        return table.guessing("open", "its lengths are small for adults in millimetres", *choices)
    return table


def refine(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    rows = require_places(
        rows.dropna(subset="fish") if table.has("fish") else rows.assign(fish=1), table
    )
    rows["date"] = pd.to_datetime(rows["date"])
    rows["year"] = (
        rows["year"]
        .astype(float)
        .fillna(rows["date"].dt.year)
        .fillna(table.layout.season or np.nan)
    )
    if not table.source.findings.problems:
        table.source.refuse(rows[rows["year"].isna()], "it has neither a date nor a year")
    if (is_zero := rows["age"] == "0.0").any():
        rows["age"] = rows["age"].mask(is_zero, "")
        table.note("an age of 0.0 is a fish that was not aged")
    rows["length"] = (
        rows["length"].astype(float) * MILLIMETRES[table.layout.lengths or "mm"]
    ).round(6)
    by_age = rows["fish"].groupby(rows["age"]).sum()
    at_sea = by_age[by_age.index.astype(str).str.startswith("x")].sum()
    table.note(
        f"{by_age.sum():,.0f} fish, of which {by_age.drop('', errors='ignore').sum():,.0f} are aged"
        + (f" ({at_sea:,.0f} of them only by winters at sea)" if at_sea else "")
    )
    return rows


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
    other = ", with other ages, sexes or lengths"
    batch.require_replace(
        [
            Revision.of(
                name,
                "a sample of",
                f"{before:,} fish",
                f"{after:,} fish{other * (before == after)}",
            )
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
            Field("date", fields.day, "optional", spans=True),
            Field("year", fields.year, "optional", ("return_year", "sample_year")),
            Field("label", fields.text, "optional", default=""),
            Field("age", fields.age, "optional", default="", words=(("other", "other"),)),
            Field("sex", sex, "optional", ("gender",), stems=SEX_STEMS),
            Field(
                "length",
                length,
                "optional",
                tuple(f"{name}{unit}" for name in LENGTHS for unit in ("", "_mm", "_cm", "_in")),
            ),
            Field("fish", tally, "optional", ("tally", "frequency", "number_aged")),
        ),
        unique=(),
        store=store,
        order=30,
        across=("age", "sex"),
        needs=(("site", "fishery"), ("date", "year"), ("age", "sex", "length")),
        refine=refine,
        detect=detect,
        rules=("lengths",),
    )
]
