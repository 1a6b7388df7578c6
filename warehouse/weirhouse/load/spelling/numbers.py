"""Numbers with thousands separators, decimal commas and footnote marks."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from weirhouse.findings import Choice, Unreadable

BLANK_TEXTS = frozenset(["", "na", "n/a", ".", "-", "–", "—"])
BLANK_VALUES = BLANK_TEXTS | {
    *("--", "---", "..", "...", "…", "−", "nan", "nat", "null", "none", "<na>"),
    *("n.a.", "nd", "n.d.", "n/d", "no data"),
}
MARK = r"[a-jlnp-zA-H]"
"""Footnote letters. k and m would be thousands and millions, and o a mistyped zero."""
FOOTNOTE = re.compile(
    rf"(?:\s*(?:[*†‡§]++|[ᵃ-ᶻʰ-ʸ¹²³⁰-ⁿ]++|[(\[]{MARK}[)\]]|(?<![a-zA-Z]){MARK}(?:, ?{MARK})*/?))+$"
)
LONE_FOOTNOTE = re.compile(r"[*†‡§]+|[ᵃ-ᶻ]|[(\[]?[a-h][)\]]?")
EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
WITH_POINT = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
WITH_COMMA = re.compile(r"[-+]?(\d*,\d+([eE][-+]?\d+)?|[1-9]\d{0,2}(\.\d{3})+(,\d*)?)")
SPACED = re.compile(r"[-+]?\d{1,3}([ '’]\d{3})+([.,]\d*)?")


def without_footnote(cell: str) -> str:
    return cell if cell[-1:].isdecimal() else FOOTNOTE.sub("", cell)


@lru_cache(maxsize=10_000)
def is_number(cell: str) -> bool:
    text = _bare(cell)
    return any(form.fullmatch(text) for form in (PLAIN, WITH_POINT, WITH_COMMA))


def read_number(cell: str, decimal: str | None) -> float:
    """`decimal` is the table's mark, or None if nothing shows which it is."""
    if cell.isdecimal() and len(cell) < 16:
        return float(cell)
    text = _bare(cell)
    if decimal is None and EITHER_WAY.fullmatch(text):
        raise Unreadable(
            "a number may have a decimal mark or a thousands separator",
            Choice("decimals follow a point", decimal="point"),
            Choice("they follow a comma", decimal="comma"),
        )
    if decimal == "comma" and WITH_COMMA.fullmatch(text):
        text = text.replace(".", "").replace(",", ".")
    elif WITH_POINT.fullmatch(text):
        text = text.replace(",", "")
    if PLAIN.fullmatch(text) and math.isfinite(float(text)):
        return float(text)
    if cell == "#UNCALCULATED!":
        raise Unreadable("a formula was saved without its result", "Open and save it in Excel.")
    if cell.startswith("#"):
        raise Unreadable(f"{cell} is a spreadsheet error", if_missing(cell))
    if WITH_COMMA.fullmatch(text):
        raise Unreadable(
            f"{cell} is not a number written like the others",
            Choice("the file has decimal commas", decimal="comma"),
        )
    raise Unreadable(f"{cell} is not a number", if_missing(cell))


def if_missing(cell: str) -> Choice:
    return Choice("it marks a missing value", missing=[cell])


def as_float(cell: str, decimal: str | None = "point") -> float | None:
    try:
        return read_number(cell.rstrip("% "), decimal)
    except ValueError:
        return None


def decimal_mark(cells: Iterable[str], delimiter: str | None, of_whole_fish: bool) -> str | None:
    """The decimal mark of a table's numbers. `1,234` and `1.234` prove nothing by themselves."""
    seen: Counter[str] = Counter()
    for cell in cells:
        text = cell if cell.isdecimal() else _bare(cell)
        if text.isdecimal():
            seen["ungrouped"] += len(text) > 3 and not SPACED.fullmatch(cell)
        elif either := EITHER_WAY.fullmatch(text):
            seen[either[1]] += 1
        elif "." in text or "," in text:
            seen["point"] += bool(PLAIN.fullmatch(text) or WITH_POINT.fullmatch(text))
            seen["comma"] += bool(WITH_COMMA.fullmatch(text))
    if seen["comma"] > seen["point"]:
        is_a_slip = delimiter != ";" and seen["comma"] < seen[","] and of_whole_fish
        return None if is_a_slip else "comma"
    if seen["point"]:
        return "point"
    if seen[","]:
        is_grouping = delimiter == "," or (of_whole_fish and delimiter != ";")
        return "point" if is_grouping and not seen["."] else None
    is_doubtful = (delimiter == ";" or (of_whole_fish and delimiter != ",")) and not seen[
        "ungrouped"
    ]
    return None if is_doubtful else "point"


def _bare(cell: str) -> str:
    text = without_footnote(cell)
    if not text.isascii():
        if re.search(r"[¹²³⁰-₉]", text):  # Normalising would join a raised digit to the number.
            return text
        text = unicodedata.normalize("NFKC", text).replace("−", "-")
    return re.sub(r"[ '’]", "", text) if SPACED.fullmatch(text) else text
