"""Wide tables: columns headed by ages, years, species or names."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.vocabulary import SUMMARY, is_derived
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.dates import looks_like_date, month_number
from weirhouse.load.spelling.numbers import is_number, read_number
from weirhouse.load.spelling.species import SPECIES, species_name
from weirhouse.load.spelling.units import UNIT

COUNT_WORDS = re.compile(r"\b(daily|counts?|passage|escapement|catch|harvest|total|number)\b", re.I)
ONLY_WHEN_ASKED = ("stock", "site")
"""Any column of numbers could pass for one of these, so --across must name them."""


@dataclass
class Across:
    """The field whose values head the columns, and its value for each of them."""

    field: Field
    labels: dict[Heading, str] = field(default_factory=dict)


def label_reader(field: Field) -> Callable[[Heading], str | None] | None:
    """Tells the field's value from a heading. None for a field of free text."""
    if field.read is fields.text:
        return None

    def label(heading: Heading) -> str | None:
        if not heading.parts:
            return None
        text = heading.core[-1]
        if field.read is fields.age:
            return _age_label(field, heading)
        if field.read is fields.day:
            return text if looks_like_date(text) else None
        if field.read is fields.month:
            return text if month_number(text) else None
        if field.read is fields.species:
            name = species_name(COUNT_WORDS.sub("", text.replace("_", " ")).strip())
            is_fish = (name in SPECIES and not is_number(text)) or name == "steelhead"
            return name if is_fish else None
        text = re.sub(r"^(X|Y|year)[ _]?(?=\d{4})|\b(daily|total)\b", "", text, flags=re.I).strip()
        return text if field.can_read(text) else None

    return label


def _age_label(field: Field, heading: Heading) -> str | None:
    text = heading.core[-1]
    if text.lower() in dict(field.words) and not SUMMARY.search(text):
        return text
    token = age_token(UNIT.sub("", text).replace("()", "").strip())
    if text.startswith("X.") and not heading.is_numeric:  # R's name for an unnamed column.
        return None
    return "unaged" if token == "" else token


def free_labels(headings: list[Heading], keep_totals: bool) -> dict[Heading, str]:
    """Columns of numbers, by their headers as written."""
    return {
        heading: heading.core[-1]
        for heading in headings
        if heading.parts
        and 3 * sum(map(is_number, heading.sample)) >= len(heading.sample)
        and (keep_totals or not (SUMMARY.search(heading.last) or is_derived(heading.last)))
    }


def blocks(labels: dict[Heading, str]) -> list[dict[Heading, str]]:
    """The runs of columns within which no label repeats."""
    found: list[dict[Heading, str]] = [{}]
    for heading, label in labels.items():
        if label in found[-1].values():
            found.append({})
        found[-1][heading] = label
    return found


def caption(block: dict[Heading, str]) -> str:
    """The short texts above a block's labels."""
    parts = (part for heading in block for part in heading.core[:-1] if len(part) < 40)
    return " ".join(dict.fromkeys(parts))


def holds_shares(block: dict[Heading, str]) -> bool:
    """Whether nearly every row adds up to 1 or to 100."""
    first = next(iter(block))
    sums = []
    for row in range(first.row + 1, min(first.row + 60, first.grid.height)):
        cells = [first.grid.cell(row, heading.column).rstrip("% ") for heading in block]
        try:
            sums.append(
                sum(read_number(c.replace(",", "."), "point") for c in cells if is_number(c))
            )
        except ValueError:
            return False
    sums = [total for total in sums if total]
    near = max(sum(abs(total / whole - 1) < 0.02 for total in sums) for whole in (1, 100))
    return len(block) > 1 and near >= 3 and near > 0.7 * len(sums)
