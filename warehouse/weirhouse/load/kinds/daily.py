"""Sites, and the fish caught or counted at them each day."""

import re

import pandas as pd

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.kind import FileBatch, Kind
from weirhouse.load.kinds.running_totals import as_daily
from weirhouse.load.kinds.sites import AT_SITE, SITE_KIND, require_places, with_sites
from weirhouse.load.layout.table import PLACE, Source, Table
from weirhouse.load.layout.vocabulary import is_derived
from weirhouse.load.reading.repeats import without_repeats
from weirhouse.store.ledger.batch import Batch
from weirhouse.wording import counted, listed

KEYS = ["site_id", "species", "date"]
COUNT_TYPE = fields.one_of(
    "counted",
    "estimated",
    **dict.fromkeys(["counted live", "count", "observed", "actual"], "counted"),
    **dict.fromkeys(["estimate", "interpolated", "imputed", "missed"], "estimated"),
)
COUNTS = (
    *("expanded_count", "daily_expanded", "expanded", "expanded_passage"),
    *("daily_count", "daily", "daily_passage", "daily_escapement", "daily_catch", "daily_total"),
    *(
        "count",
        "number",
        "escapement",
        "passage",
        "daily_estimate",
        "net_upstream",
        "net_passage",
        "catch",
        "harvest",
        "counted",
        "observed",
        "total",
    ),
)
JACKS = re.compile(r"(?i:jack)|^J[A-Z][a-z]")
RARE = 0.001
SUM_HINT = "If repeated rows are parts of one day's count, pass --sum-repeats all."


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


def refine(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    heading = table.heading("fish").lower()
    if not table.has("kind") and (said := re.search(r"catch|harvest|esc|passage", heading)):
        rows["kind"] = SITE_KIND(said[0], table.options)
    fish, estimated = rows["fish"].astype(float), rows["estimated"].astype(float)
    if table.has("estimated") and re.search(r"count|observed", heading) and "total" not in heading:
        _refuse_expansions(fish, estimated, table)
        table.understood.append("the estimated fish are added to the counted")
        fish += estimated
    rows["fish"] = fish.fillna(estimated.where(estimated > 0))
    rows["estimated"] = estimated.mask(rows["count_type"] == "estimated", fish)
    table.source.refuse(
        rows[rows["estimated"] > rows["fish"].clip(lower=0)],
        "the estimated part, {estimated:g}, is more than the day's {fish:g} fish",
    )
    rows = require_places(rows.dropna(subset="fish"), table)
    _warn_of_jacks(table)
    return as_daily(rows, table)


def _refuse_expansions(fish: pd.Series, estimated: pd.Series, table: Table) -> None:
    """An estimate that is never below the count may be of the whole day, as at a tower."""
    seen = fish > 0
    is_whole = seen.sum() >= 3 and (estimated >= fish)[seen].mean() > 0.9
    if is_whole and "estimated" not in table.options.map:
        name = table.heading("estimated")
        table.problem(
            f'"{name}" may be the whole day\'s fish, or only those that were missed',
            f'Say which with --map fish="{name}" or --map estimated="{name}".',
        )


def _warn_of_jacks(table: Table) -> None:
    header = table.header
    spare = (one for one in header.headings if one not in header.used and one.sample)
    jacks = [one for one in spare if JACKS.search(one.last) and not is_derived(one.text)]
    if jacks and not any("total" in one.text.lower() for one in header.used):
        table.warn(f"the jacks in {listed(jacks)} were not loaded.")


def store_counts(batch: FileBatch, rows: pd.DataFrame) -> None:
    rows = with_sites(batch, rows, "escapement")
    rows["date"] = pd.to_datetime(rows["date"])
    if rows.duplicated(KEYS).any():
        rows = _summed(batch, rows)
    batch.merge("daily_count", rows, KEYS)


def _summed(batch: FileBatch, rows: pd.DataFrame) -> pd.DataFrame:
    """A day's catch comes in many landings. A weir has one count a day, and perhaps an estimate."""
    source = batch.file
    is_summed = (rows["kind"] == "catch") | (source.options.sum_repeats == "all")
    if source.options.sum_repeats is None:
        is_summed |= _stray_parts(rows, is_summed, source)
    single = rows.loc[~is_summed, [*KEYS, "site", "count_type", "fish", "estimated", *PLACE]]
    names = ["site", "species", "date", "count_type", "site_id"]
    rows = pd.concat([rows[is_summed], without_repeats(single, names, source, SUM_HINT)])
    if repeats := rows.duplicated([*KEYS, "count_type"], keep=False).sum():
        what = "repeated row" if source.options.sum_repeats == "all" else "repeated catch row"
        source.findings.note(f"{source.name}: summed {counted(repeats, what)} by site and day.")
    if rows["count_type"].nunique() > 1:
        source.findings.note(f"{source.name}: summed each day's counted and estimated fish.")
    return (
        rows.groupby(KEYS, as_index=False)[["fish", "estimated"]]
        .sum()
        .round({"fish": 6, "estimated": 6})
    )


def _stray_parts(rows: pd.DataFrame, is_catch: pd.Series, source: Source) -> pd.Series:
    """In a file that lists most days' catch in parts, a rare weir count is taken to be in parts."""
    is_repeat = rows.duplicated([*KEYS, "count_type"], keep=False)
    strays = is_repeat & ~is_catch & ~rows.duplicated([*KEYS, "count_type", "fish"], keep=False)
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
            Field(
                "fish",
                fields.passage,
                "value",
                COUNTS,
            ),
            Field("estimated", fields.fish, "optional", ("estimate",), default=0.0, picky=True),
            Field("count_type", COUNT_TYPE, "optional", ("type", "status"), picky=True),
        ),
        unique=(),
        store=store_counts,
        order=20,
        across=("year", "date", "month", "species", "kind", "site"),
        needs=(("site", "fishery"),),
        wholes=(("males", "females"), ("adults", "jacks"), ("one bank", "the other bank")),
        refine=refine,
    ),
]
