"""The filters that templates use to show text and numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any

from markupsafe import Markup

from weirhouse.ages import parse_age
from weirhouse.report.mistakes import no_such
from weirhouse.species import SCIENTIFIC_NAMES
from weirhouse.wording import counted_in_prose, listed_in_prose

NOTHING = "–"
PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
WHOLE_NUMBER = re.compile(r"[\d,]*")


def escape(value: Any) -> Markup:
    """Text as Markdown that shows exactly that text. Applied to everything a template prints."""
    if isinstance(value, Markup):
        return value
    text = NOTHING if value is None else re.sub(r"[\x00-\x1f]+", " ", str(value))
    return Markup(text if WHOLE_NUMBER.fullmatch(text) else PUNCTUATION.sub(r"\\\1", text))


def _minus(text: str) -> str:
    return text.replace("-", "−") if text.strip("-0.,%") else text.lstrip("-")


def count(value: float | None) -> str:
    """An observation, in whole fish."""
    return NOTHING if value is None else _minus(f"{value:,.0f}")


def estimate(value: float | None) -> str:
    """A forecast in a table: three significant figures, but never coarser than a thousand."""
    if not value:
        return count(value)
    return count(round(value, max(-3, min(0, 2 - math.floor(math.log10(abs(value)))))))


def fish(value: float | None) -> str:
    """A forecast in a sentence: 465,000, or 1.01 million."""
    if value is None or abs(value) < 999_500:
        return estimate(value)
    return f"{value / 1e6:,.{2 if abs(value) < 9.995e6 else 1}f} million"


def fixed(value: float | None, places: int = 2) -> str:
    return NOTHING if value is None or math.isnan(value) else _minus(f"{value:,.{places}f}")


def signed(value: float | None, places: int = 1) -> str:
    return ("+" if value and round(value, places) > 0 else "") + fixed(value, places)


def significant(value: float | None, digits: int = 5) -> Markup:
    """A coefficient, with a power of ten where it is very small or very large."""
    if not value or not math.isfinite(value):
        return escape(fixed(value, 0))
    power = math.floor(math.log10(abs(value)))
    if -4 <= power < 8:
        return escape(fixed(value, max(0, digits - 1 - power)))
    return Markup(
        f"{fixed(value / 10**power, min(digits, 4) - 1)}\u00a0×\u00a010^{fixed(power, 0)}^"
    )


def quantity(value: float | None) -> Markup:
    """A figure of unknown kind: whole if it is large or a whole number, else to four digits."""
    if value is None or abs(value) >= 1000 or value == round(value):
        return escape(count(value))
    return significant(value, 4)


def percent(share: float | None, places: int = 0) -> str:
    return NOTHING if share is None else fixed(100 * share, places) + "%"


def signed_percent(share: float | None) -> str:
    return NOTHING if share is None else signed(100 * share, 0) + "%"


def p_value(value: float | None) -> str:
    return "<0.001" if value is not None and value < 0.001 else fixed(value, 3)


def ordinal(number: int) -> str:
    words = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
    if 1 <= number <= len(words):
        return words[number - 1]
    endings = {} if 10 <= number % 100 <= 20 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def capital(text: str) -> str:
    """Text with a capital first letter, and the rest as it was."""
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    text = text.strip()
    return capital(text) + ("" if text.endswith((".", "?", "!")) else ".")


def paragraphs(text: str) -> Markup:
    return Markup("\n\n".join(escape(" ".join(p.split())) for p in re.split(r"\n\s*\n", text)))


def species_name(species: str) -> str:
    if species not in SCIENTIFIC_NAMES:
        return species
    return f"{'Chinook' if species == 'chinook' else species} salmon"


def plain_age(age: str | None, notation: str = "european") -> str:
    """An age as text with no formatting, for a figure."""
    if not age:
        return "all" if age is None else "not aged"
    if notation == "gilbert-rich" and "_" in (label := parse_age(age).gilbert_rich):
        return label[:-2] + chr(0x2080 + int(label[-1]))
    return age


def shown_age(age: str | None, notation: str = "european") -> Markup:
    if age and age != "other" and notation == "gilbert-rich":
        total, _, freshwater = parse_age(age).gilbert_rich.partition("_")
        if freshwater:
            return Markup(f"{total}~{freshwater}~")
    return escape(plain_age(age))


def where(rows: Iterable[dict[str, Any]], **equal: Any) -> list[dict[str, Any]]:
    """The rows whose columns have these values."""
    found = list(rows)
    for name, value in equal.items():
        found = [row for row in _having(found, name) if row[name] == value]
    return found


def lookup(rows: Iterable[dict[str, Any]], column: str, **equal: Any) -> Any:
    """One column of the first such row, or None."""
    return next((row[column] for row in where(_having(list(rows), column), **equal)), None)


def distinct(rows: Iterable[dict[str, Any]], column: str) -> list[Any]:
    """A column's values, each once, in the order of the rows."""
    return list(dict.fromkeys(row[column] for row in _having(list(rows), column)))


def _having(rows: list[dict[str, Any]], column: str) -> list[dict[str, Any]]:
    if rows and column not in rows[0]:
        raise ValueError(no_such("column", column, rows[0]))
    return rows


FILTERS: dict[str, Any] = {
    function.__name__: function
    for function in (
        *(count, estimate, fish, fixed, signed, significant, percent, p_value, ordinal),
        *(signed_percent, sentence, paragraphs, species_name, where, lookup, distinct),
        *(quantity, capital),
    )
} | {"counted": counted_in_prose, "listed": listed_in_prose}
