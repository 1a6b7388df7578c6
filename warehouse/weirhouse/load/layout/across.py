"""Wide tables: columns headed by ages, years, species or names."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.kind import PARTS
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.vocabulary import SUMMARY, is_derived, part_named
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.dates import looks_like_date, month_number
from weirhouse.load.spelling.numbers import PLAIN, is_number
from weirhouse.load.spelling.units import UNIT
from weirhouse.species import SPECIES, species_name

COMPARED_ROWS = 15
COUNT_WORDS = re.compile(r"\b(daily|counts?|passage|escapement|catch|harvest|total|number)\b", re.I)
OF_PART = re.compile(r"^(catch|harvest|esc[a-z]*)[ _.]*|[ _.]*(catch|harvest|esc[a-z]*)$", re.I)


@dataclass
class Across:
    """The field whose values head the columns, and its value for each of them."""

    field: Field
    labels: dict[Heading, str]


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
            if len(heading.core) > 1 and re.fullmatch(r"(?i)(adult|jack|(fe)?male)s?", text):
                text = heading.core[-2]
            name = species_name(COUNT_WORDS.sub("", text.replace("_", " ")).strip())
            is_fish = (name in SPECIES and not is_number(text)) or name == "steelhead"
            return name if is_fish else None
        text = re.sub(r"^(X|Y|year)[ _]?(?=\d{4})|\b(daily|total)\b", "", text, flags=re.I).strip()
        winter = re.fullmatch(r"(\d{4})[-–/](?:\d\d)?(\d\d)", text)
        if (
            winter
            and field is PARTS[fields.day][0]
            and (int(winter[1]) + 1) % 100 == int(winter[2])
        ):
            text = winter[1]
        return text if field.can_read(text) else None

    return label


def _age_label(field: Field, heading: Heading) -> str | None:
    text = heading.core[-1]
    if text.lower() in dict(field.words) and not SUMMARY.search(text):
        return text
    bare = UNIT.sub("", text).replace("()", "").strip()
    token = age_token(bare)
    if token is None and part_named(bare):
        token = age_token(OF_PART.sub("", bare))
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
    """The runs of columns within which no label repeats, split at their captions."""
    runs: list[list[Heading]] = [[]]
    for heading, label in labels.items():
        run = runs[-1]
        run.append(heading)
        if label in [labels[earlier] for earlier in run[:-1]]:
            captioned = [
                place
                for place, (before, one) in enumerate(pairwise(run), start=1)
                if one.core[:-1] and one.core[:-1] != before.core[:-1]
            ]
            start = captioned[-1] if captioned and run[0].core[:-1] else -1
            start = -1 if label in [labels[one] for one in run[start:-1]] else start
            runs[-1:] = [run[:start], run[start:]]
    return [{heading: labels[heading] for heading in run} for run in runs]


def caption(block: dict[Heading, str]) -> str:
    """The short texts above a block's labels."""
    parts = (part for heading in block for part in heading.core[:-1] if len(part) < 40)
    return " ".join(dict.fromkeys(parts))


def captions(sets: list[dict[Heading, str]]) -> list[str]:
    """What tells each block from the others: its caption, less any line that they all share."""
    lines = [[line for one in block for line in one.core[:-1] if len(line) < 60] for block in sets]
    shared = set.intersection(*map(set, lines)) if len(lines) > 1 else set()
    return [" ".join(line for line in dict.fromkeys(own) if line not in shared) for own in lines]


def holds_shares(block: dict[Heading, str]) -> bool:
    """Whether nearly every row adds up to 1 or to 100."""
    first = next(iter(block))
    sums: list[float] = []
    for row in range(first.row + 1, first.grid.height)[:60]:
        cells = (first.grid.cell(row, one.column).rstrip("% ").replace(",", ".") for one in block)
        if total := sum(float(cell) for cell in cells if PLAIN.fullmatch(cell)):
            sums.append(total)
        if len(sums) == COMPARED_ROWS:
            break
    near = max(sum(abs(total / whole - 1) < 0.02 for total in sums) for whole in (1, 100))
    return len(block) > 1 and near >= 3 and near > 0.7 * len(sums)
