"""Yearly catch, which a table may give by kind, by gear or by area."""

import re

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.detect.arithmetic import summands
from weirhouse.load.detect.witnesses import counts_left
from weirhouse.load.fields import OF_STOCK, Field
from weirhouse.load.kind import Kind, stock_rows
from weirhouse.load.layout.model import SUMMAND, TOTAL
from weirhouse.load.layout.table import Table
from weirhouse.wording import listed

KIND_STEMS = (
    ("commercial", r"comm?(erc\w*)?\b"),
    ("subsistence", r"sub(s|sis\w*)?\b"),
    ("sport", r"sport|recreat"),
    ("personal use", r"personal|pu\b"),
    ("test", r"test"),
    ("tribal", r"tribal|treaty"),
)
WHOLE = re.compile(r"(?i)total|catch|harvest|\ball\b")


def detect(table: Table) -> Table:
    """Beside a known kind, the columns that complete the total are further kinds."""
    if "kind" not in table.across:
        if table.has("kind"):
            return table
        other = Choice("it is of another", set={"kind": ...})
        return table.guessing(
            "warning" if counts_left(table) or table.roles(SUMMAND) else "note",
            "the catch is taken to be commercial",
            other,
        )
    spare = counts_left(table) if table.across == ["kind"] and "kind" not in table.given else {}
    columns = sorted([*spare, *map(table.under, table.values)], key=lambda one: one.column)
    numbers = {one: table.numbers(one) for one in columns}
    for whole in spare:
        parts = summands(whole, numbers)
        if parts and all(table.under(role) in parts for role in table.values):
            said = {
                "field": "fish",
                "units": table.values[0].units,
                "evidence": f"it is a part of {whole}",
            }
            kinds = {
                one.column: {**said, "labels": {"kind": one.last}} for one in parts if one in spare
            }
            return table.changing(kinds).assigning(
                [whole], field=TOTAL, evidence="it adds up the kinds"
            )
    if not (wholes := [one for one in spare if WHOLE.search(one.last)]):
        return table
    return table.guessing(
        "open",
        f"{listed(wholes)} is not the sum of {listed(table.values)}",
        Choice(
            "it is the commercial catch, and the rest is not wanted", map={"fish": wholes[0].name}
        ),
        Choice("it is to be left out", ignore=[one.name for one in wholes]),
        Choice("each column is a kind of catch", across="kind"),
    )


KINDS = [
    Kind(
        "harvest",
        "Yearly catch by kind, such as commercial and subsistence",
        (
            *OF_STOCK,
            Field("year", fields.year, aliases=("return_year",)),
            Field(
                "kind",
                lambda cell, _: cell.lower(),
                "optional",
                default="commercial",
                stems=KIND_STEMS,
            ),
            Field(
                "fish", fields.fish, "value", ("catch", "harvest", "total_catch", "total_harvest")
            ),
        ),
        unique=("stock", "species", "year", "kind"),
        store=stock_rows("harvest", "year", "kind"),
        across=("year", "species", "kind", "stock"),
        detect=detect,
        adds_up=True,
    )
]
