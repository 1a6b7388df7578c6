"""Records what a reader must know of a run's plan: its own stocks, hindsight and summed bounds."""

from __future__ import annotations

from weirhouse.forecast.record import Record, place
from weirhouse.store.tree import Tree

HINDSIGHT = {"escapements": "the aerial calibration", "fecundity": "the mean fecundity"}


def add_planned_stocks(record: Record, tree: Tree, loaded: Tree) -> None:
    """The stocks that the plan adds, moves under a new total or leaves out."""
    ended = {end.stock for end in record.plan.ended if end.from_year <= record.years[-1]}
    as_loaded = set(loaded.stocks)
    for stock in tree.stocks:
        is_left_out = all(s.name in ended for s in tree.below(stock) if not s.is_group)
        if is_left_out or stock not in as_loaded:
            row = stock._asdict()
            record.add("forecast_stock", stock=row.pop("name"), **row, is_left_out=is_left_out)


def note_the_plan(record: Record, tree: Tree) -> None:
    plan = record.plan
    notes = [
        ("hindsight", f"its hindcasts use {HINDSIGHT[kind]} of all years, as the plan asks")
        for kind in plan.hindsight
    ]
    if plan.forecast and plan.interval.total == "sum_of_bounds":
        message = (
            "the bounds of a sum are the sums of its parts' bounds, as the plan asks, so they "
            f"are wider than its {100 * plan.interval.level:g}% interval"
        )
        notes.append(("sum_of_bounds", message))
    for top in tree.tops:
        for method, message in notes:
            where = place(top, record.years[-1], method, None)
            record.add("forecast_note", **where, severity="judgement", message=message)
