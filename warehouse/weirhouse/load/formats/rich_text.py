"""Raised and lowered characters in a cell, which readers of workbooks join to their neighbours.

Footnote 1 after 12345 would make 123451, and the Gilbert-Rich age 5₂ would be 52.
"""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping
from typing import Any
from xml.etree import ElementTree

DIGITS = "0123456789"
SHIFTED: dict[str, Mapping[int, int | None]] = {
    "superscript": str.maketrans(DIGITS, "⁰¹²³⁴⁵⁶⁷⁸⁹", ","),
    "subscript": str.maketrans(DIGITS, "₀₁₂₃₄₅₆₇₈₉"),
}
XLS_SHIFTS = {1: "superscript", 2: "subscript"}


def xlsx_spellings(xml: bytes) -> dict[str, str]:
    """Each text with shifted characters, as a reader gives it and as it looks."""
    found = {}
    if b"vertAlign" in xml:
        for _, element in ElementTree.iterparse(io.BytesIO(xml)):
            if element.tag.rpartition("}")[2] in ("si", "is"):
                runs = [(run.findtext("{*}t", ""), _shift(run)) for run in element.iterfind("{*}r")]
                found["".join(text for text, _ in runs).strip()] = _as_it_looks(runs)
                element.clear()
    return found


def xls_spelling(text: str, starts: list[tuple[int, int]], fonts: list[Any]) -> str:
    """`starts` has the offset and the font of each run but, perhaps, the first."""
    offsets = [0, *(offset for offset, _ in starts), len(text)]
    shifts = ["", *(XLS_SHIFTS.get(fonts[font].escapement, "") for _, font in starts)]
    return _as_it_looks(
        (text[offsets[n] : offsets[n + 1]], shift) for n, shift in enumerate(shifts)
    )


def _shift(run: ElementTree.Element) -> str:
    alignment = run.find("{*}rPr/{*}vertAlign")
    return "" if alignment is None else alignment.get("val", "")


def _as_it_looks(runs: Iterable[tuple[str, str]]) -> str:
    return "".join(
        f" {text}"
        if shift in SHIFTED and text[:1].isalpha()
        else text.translate(SHIFTED.get(shift, {}))
        for text, shift in runs
    )
