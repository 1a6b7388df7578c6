"""Warns of a total that may count fish twice, as when a stock was split or renamed."""

from __future__ import annotations

from weirhouse.forecast.hosting.host import Host
from weirhouse.forecast.record import Record, place
from weirhouse.store.tree import Tree


def warn_of_double_counting(record: Record, host: Host, tree: Tree) -> None:
    """The sign is a member whose returns end before those of another begin."""
    year = record.years[-1]
    rows = record.table("forecast_row")
    if not tree.groups or rows.empty:
        return
    totals = rows[(rows["kind"] == "forecast") & rows["is_final"] & rows["age"].isna()]
    answered = set(zip(totals["stock"], totals["species"], strict=True))
    for group in tree.groups:
        spans = {
            stock.name: (years[0], years[-1])
            for stock in tree.below(group)
            if not stock.is_group
            and (stock.name, stock.species) in answered
            and len(years := host.histories[stock].return_years(year))
        }
        if not spans or (group.name, group.species) not in answered:
            continue
        old = min(spans, key=lambda name: spans[name][1])
        new = max(spans, key=lambda name: spans[name][0])
        if spans[old][1] < spans[new][0]:
            message = (
                f"the returns of {old} end in {spans[old][1]}, before those of {new} begin. "
                "If they are the same fish under another name, a total counts them twice"
            )
            where = place(group, year, "sum", None)
            record.add("forecast_note", **where, severity="warning", message=message)
