"""Sets the PDF, moving the tables and figures that would leave a page part empty.

Typst either never floats a thing or always does, even to above its own heading. So drafts are set,
and each shows the next thing that has to move (see `templates/layout/parts.typ`).
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import typst

from weirhouse.errors import WeirhouseError
from weirhouse.files import lack_of_room

FULL_ENOUGH = 0.8
"""A page whose text reaches this far down the paper is left as it is."""
MOST_DRAFTS = 16
DRAFT_BUDGET = 1_000_000
"""Bytes of source that all the drafts together may set."""


class Item(NamedTuple):
    """A table or figure: where the text before it ends, and the page that it begins on."""

    number: int
    kind: str  # figure, table, or long for a table that may break
    text_page: int
    text_end: float
    page: int


def typeset(source: Path, result: Path, *, may_float: bool) -> None:
    moves: dict[int, str] = {}
    try:
        for _ in range(min(MOST_DRAFTS, DRAFT_BUDGET // source.stat().st_size) * may_float):
            if not (move := next(_moves(_draft(source, moves), moves), None)):
                break
            moves |= move
        typst.compile(str(source), output=str(result), sys_inputs=_inputs(moves))
    except RuntimeError as error:
        raise WeirhouseError(f"The PDF could not be set: {lack_of_room(error) or error}") from error


def _inputs(moves: dict[int, str]) -> dict[str, str]:
    return {
        how: ",".join(str(number) for number in moves if moves[number] == how)
        for how in ("float", "split")
    }


def _draft(source: Path, moves: dict[int, str]) -> list[Item]:
    inputs = _inputs(moves) | {"draft": "yes"}
    marks = json.loads(typst.query(str(source), "<mark>", field="value", sys_inputs=inputs))
    pages = {mark["number"]: mark["page"] for mark in marks if mark["part"] == "item"}
    return [
        Item(m["number"], m["kind"], m["page"], m["y"], pages.get(m["number"], m["page"]))
        for m in marks
        if m["part"] == "text"
    ]


def _moves(items: list[Item], made: dict[int, str]) -> Iterator[dict[int, str]]:
    """What is still to move, in order. Tables keep their order among themselves, as figures do."""
    for place, item in enumerate(items):
        overtaken = [
            earlier
            for earlier in items[:place]
            if made.get(earlier.number) == "float" and earlier.page > item.page
        ]
        if item.kind == "long":  # A float would land in the middle of it.
            if tables := [earlier.number for earlier in overtaken if earlier.kind == "table"]:
                yield dict.fromkeys(tables, "split")
        elif item.number not in made:
            leaves_gap = item.page > item.text_page and item.text_end < FULL_ENOUGH
            if leaves_gap or any(earlier.kind == item.kind for earlier in overtaken):
                yield {item.number: "float"}
