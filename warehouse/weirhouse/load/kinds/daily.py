"""Sites, and the fish caught or counted at them each day."""

import re

import pandas as pd

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.detect.labels import label_in
from weirhouse.load.fields import Field
from weirhouse.load.kind import FileBatch, Kind
from weirhouse.load.kinds.running_totals import differenced, doubt_running_totals
from weirhouse.load.kinds.sites import AT_SITE, SITE_KIND, require_places, with_sites
from weirhouse.load.layout.table import PLACE, Source, Table
from weirhouse.load.layout.vocabulary import part_named
from weirhouse.load.reading.repeats import summed, without_repeats
from weirhouse.load.spelling.numbers import if_missing
from weirhouse.store.ledger.batch import Batch
from weirhouse.wording import counted, listed

KEYS = ["site_id", "species", "date"]
PARTS = [*KEYS, "count_type", "maturity"]
COUNT_TYPE = fields.one_of(
    "counted",
    "estimated",
    **dict.fromkeys(["counted live", "count", "observed", "actual"], "counted"),
    **dict.fromkeys(["estimate", "interpolated", "imputed", "missed"], "estimated"),
)
COUNTS = (
    *("expanded_count", "daily_expanded", "expanded", "expanded_passage"),
    *("daily_count", "daily", "daily_passage", "daily_escapement", "daily_catch", "daily_total"),
    *("count", "number", "escapement", "passage", "daily_estimate", "net_upstream", "net_passage"),
    *("net_count", "net", "catch", "harvest", "counted", "observed", "total"),
)
COUNT_STEMS = (
    ("estimated", r"estim|interpol|imput|missed|calcul|comput|expan|model|extrapol|infill"),
    ("counted", r"count|observ|actual|seen|visual|video|tall"),
)
MATURITY = fields.one_of("adult", "jack", adults="adult", jacks="jack")
RARE = 0.001


def store_sites(batch: Batch, rows: pd.DataFrame) -> None:
    """Describing a site that a daily file brought into being changes nothing that was given."""
    declared = [site["site_id"] for site in batch.sites(None) if site["is_declared"]]
    first_new = batch.next_id("site", "site_id")
    stored = [batch.find_site(row.fishery, row.site) for row in rows.itertuples()]
    rows["site_id"] = [site["site_id"] if site else first_new + n for n, site in enumerate(stored)]
    rows["name"] = [
        site["name"] if site else name for site, name in zip(stored, rows["site"], strict=True)
    ]
    rows["fishery_id"] = rows["fishery"].map(
        {name: batch.fishery_id(name) for name in rows["fishery"].unique()}
    )
    batch.created += [
        f'{row.kind} site "{row.site}"' for row in rows[rows["site_id"] >= first_new].itertuples()
    ]
    is_declared = rows["site_id"].isin(declared)
    batch.merge("site", rows[is_declared], ("site_id",))
    batch.merge("site", rows[~is_declared].assign(is_declared=True), ("site_id",), force=True)


def detect(table: Table) -> Table:
    heading = table.heading("fish").lower()
    if not table.has("kind") and (said := re.search(r"catch|harvest|esc|passage", heading)):
        table = table.saying(
            implied={**table.layout.implied, "kind": SITE_KIND(said[0], fields.ANY)}
        )
    return doubt_running_totals(_jacks(_estimates(table)))


def _estimates(table: Table) -> Table:
    """Beside the fish that were seen, an estimate is of those missed, or of the whole day."""
    role, heading = table.role("estimated"), table.heading("fish").lower()
    if (
        not role
        or table.layout.estimated
        or not re.search(r"count|observed", heading)
        or "total" in heading
    ):
        return table
    fish, estimated = table.numbers(table.values[0]), table.numbers(role)
    if (fish > 0).sum() >= 3 and (estimated >= fish)[fish > 0].mean() > 0.9 and not role.is_given:
        name = table.under(role).name
        whole = Choice("it is the whole day's", map={"fish": name})
        cause = f"{role} may be the whole day's fish, or only those that were missed"
        return table.guessing("open", cause, whole, Choice("it is those missed", estimated="added"))
    rival = Choice("the counts include them", estimated="included")
    return table.guessing(
        "note", "the estimated fish are added to the counted", rival, estimated="added"
    )


def _jacks(table: Table) -> Table:
    """Jacks listed like a species are kept as one. Under the adults' header, they add up."""
    jacks = [role for role in table.values if part_named(role.part) == "jacks"]
    if not (jacks or table.has("maturity")):
        return table
    if not table.layout.jacks:
        species = table.kind.columns["species"]
        is_apart = any(label_in(species, table.under(role).last) for role in jacks)
        is_apart |= (
            not jacks and table.layout.sum_repeats != "all" and table.given.get("kind") != "catch"
        )
        said, other = ("apart", "added") if is_apart else ("added", "apart")
        cause = (
            'jacks are stored apart, as in "coho jack"'
            if is_apart
            else "jacks are added to the adults"
        )
        table = table.guessing(
            "warning" if is_apart else "note",
            cause,
            Choice(f"they are to be {other}", jacks=other),
            jacks=said,
        )
    apart = {role.column: {"labels": {**role.labels, "maturity": "jack"}} for role in jacks}
    return table.changing(apart) if table.layout.jacks == "apart" else table


def refine(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    fish, estimated = rows["fish"].astype(float), rows["estimated"].astype(float)
    if table.layout.estimated == "added":
        fish += estimated
    rows["fish"] = fish.fillna(estimated.where(estimated > 0))
    rows["estimated"] = estimated.mask(rows["count_type"] == "estimated", fish)
    table.source.refuse(
        rows[rows["estimated"] > rows["fish"].clip(lower=0)],
        "the estimated part, {estimated:g}, is more than the day's {fish:g} fish",
        Choice("it is of fish that the count lacks", estimated="added"),
    )
    if table.layout.jacks == "apart":
        rows["species"] = rows["species"].mask(
            rows["maturity"] == "jack", rows["species"] + " jack"
        )
    rows = require_places(rows.dropna(subset="fish"), table)
    if net := (rows["fish"] < 0).sum():
        table.warn(
            f"{counted(net, 'count')} below zero: each is stored, as fish up less fish down."
        )
    return differenced(rows, table) if table.layout.counts == "cumulative" else rows


def store_counts(batch: FileBatch, rows: pd.DataFrame) -> None:
    rows = with_sites(batch, rows, "escapement")
    rows["date"] = pd.to_datetime(rows["date"])
    for row in rows[(rows["kind"] == "catch") & (rows["fish"] < 0)].head(1).itertuples():
        cell = batch.file.tables[row.source_table].grid.cell(row.source_row, row.source_column)
        catches = rows[(rows["kind"] == "catch") & (rows["fish"] == row.fish)]
        batch.file.refuse(catches, "{fish:g} is not a catch", if_missing(cell))
    if rows.duplicated(KEYS).any():
        rows = batch.summed = _summed(batch.file, rows)
    batch.merge("daily_count", rows, KEYS)


def _summed(source: Source, rows: pd.DataFrame) -> pd.DataFrame:
    """A day's catch comes in many landings. A weir has one count a day, and perhaps an estimate."""
    asked = source.tables[0].layout.sum_repeats
    is_summed = (rows["kind"] == "catch") | (asked == "all")
    if asked is None:
        is_summed |= _stray_parts(rows, is_summed, source)
    single = rows.loc[~is_summed, [*PARTS, "site", "fish", "estimated", *PLACE]]
    rows = pd.concat([rows[is_summed], without_repeats(single, ["site", *PARTS], source, True)])
    if repeats := rows.duplicated(PARTS, keep=False).sum():
        what = "repeated row" if asked == "all" else "repeated catch row"
        source.findings.note(f"{source.name}: summed {counted(repeats, what)} by site and day.")
    if rows["count_type"].nunique() > 1:
        source.findings.note(f"{source.name}: summed each day's counted and estimated fish.")
    return summed(rows.drop(columns=["count_type", "maturity"]), KEYS, ["fish", "estimated"])


def _stray_parts(rows: pd.DataFrame, is_catch: pd.Series, source: Source) -> pd.Series:
    """In a file that lists most days' catch in parts, a rare weir count is taken to be in parts."""
    is_repeat = rows.duplicated(PARTS, keep=False)
    strays = is_repeat & ~is_catch & ~rows.duplicated([*PARTS, "fish"], keep=False)
    is_in_parts = (is_repeat & is_catch).sum() > 0.5 * is_catch.sum()
    if not (is_in_parts and 0 < strays.sum() <= RARE * (~is_catch).sum()):
        return strays & False
    places = listed(source.place(row, row) for row in rows[strays].itertuples())
    source.findings.warn(
        source.name,
        f"escapement rows repeat a site and day with different counts, in {places}. They were"
        " summed, like the catch rows. To stop at them instead, pass --sum-repeats catch.",
    )
    return strays


KINDS = [
    Kind(
        "sites",
        "Catch areas, weirs, towers and sonars",
        (
            Field("fishery", fields.text),
            Field("site", fields.text),
            Field("kind", SITE_KIND, aliases=("type",)),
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
            *AT_SITE,
            Field("date", fields.day),
            Field("fish", fields.signed_fish, "value", COUNTS),
            Field("estimated", fields.fish, "optional", ("estimate",), default=0.0, picky=True),
            Field(
                "count_type",
                COUNT_TYPE,
                "optional",
                ("type", "status"),
                picky=True,
                stems=COUNT_STEMS,
            ),
            Field("maturity", MATURITY, "optional", picky=True),
        ),
        unique=(),
        store=store_counts,
        order=20,
        across=("year", "date", "month", "species", "kind", "site"),
        needs=(("site", "fishery"),),
        wholes=(("males", "females"), ("adults", "jacks"), ("one bank", "the other bank")),
        refine=refine,
        detect=detect,
        rules=("sum_repeats", "counts", "estimated", "jacks"),
    ),
]
