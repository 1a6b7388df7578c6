"""The filters that put a comparison, a chance or a range into words that stay true at extremes."""

from __future__ import annotations

import re

from weirhouse.report.text import NOTHING, count, estimate, fish, fixed, percent, signed_percent
from weirhouse.species import SALMON
from weirhouse.wording import SMALL_NUMBERS


def against(change: float) -> str:
    """A change as words that go before a noun: 12% above, 3.4 times, about equal to."""
    if abs(change) < 0.005:
        return "about equal to"
    if change >= 1.5:
        return f"{fixed(1 + change, 1 if change < 9 else 0)} times"
    if -1 < change <= -0.995:
        return "more than 99% below"
    return f"{percent(abs(change))} {'above' if change > 0 else 'below'}"


def change(share: float | None) -> str:
    """A change in a table, as a signed percent. Only a fall to nothing is 100%."""
    return signed_percent(max(share, -0.99) if share is not None and share > -1 else share)


def chance(probability: float | None) -> str:
    """A probability, which is never shown as a certainty."""
    if probability is None:
        return NOTHING
    return (
        "over 99%"
        if probability > 0.99
        else "under 1%"
        if probability < 0.01
        else percent(probability)
    )


def share(part: float | None) -> str:
    """A part of a whole, with a decimal if it is very near none or all of it."""
    if part is not None and 0 < min(part, 1 - part) < 0.001:
        return "under 0.1%" if part < 0.5 else "over 99.9%"
    return percent(part, 1 if part is not None and 0 < min(part, 1 - part) < 0.01 else 0)


def fish_to(lower: float, upper: float) -> str:
    """A range in a sentence: 3.6 to 7.0 million."""
    low, high = fish(lower), fish(upper)
    return f"{low.removesuffix(' million')} to {high}"


def estimate_in(value: float | None, unit: int = 1) -> str:
    """A forecast in a table whose unit is 1 or 1,000 fish."""
    if value is None or unit == 1:
        return estimate(value)
    return "<1" if 0.5 <= value < unit / 2 else count(value / unit)


def count_in(value: float | None, unit: int = 1) -> str:
    """An exact figure, such as a goal, in a table whose unit is 1 or 1,000 fish."""
    if value is None or unit == 1:
        return count(value)
    return fixed(value / unit, 3).rstrip("0").rstrip(".")


def spelt(number: int) -> str:
    """A count, in words if it is under ten."""
    return SMALL_NUMBERS[number] if 0 < number < len(SMALL_NUMBERS) else count(number)


def with_article(figure: str) -> str:
    """A figure with its article: a 90%, an 80%."""
    return f"{'an' if re.match(r'8|1[18](?![0-9])', figure) else 'a'} {figure}"


def for_species(description: str, species: str) -> str:
    """A method's description, less what it says of other species."""
    others = "|".join(name for name in SALMON if name != species)
    description = re.sub(rf",?\s+or,\s+for\s+({others})\s+salmon,[^.]*", "", description)
    first, *rest = re.split(r"(?<=\.)\s+(?=[A-Z])", description)
    named = re.compile(rf"\b({others})\s+salmon", re.IGNORECASE)
    return " ".join([first, *(each for each in rest if species in each or not named.search(each))])


FILTERS = {
    function.__name__: function
    for function in (
        *(against, change, chance, share, fish_to, estimate_in, count_in),
        *(spelt, with_article, for_species),
    )
}
