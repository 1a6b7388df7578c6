"""Knows a column by its cells, where its header is in words that are not known."""

from __future__ import annotations

import re
from collections.abc import Callable

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.model import DAY_NUMBER
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import SUMMARY, is_derived, words_of
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.dates import has_month, month_number
from weirhouse.load.spelling.numbers import as_float, is_number
from weirhouse.species import SPECIES, species_name
from weirhouse.wording import listed

BY_WORDS = ("species", "sex", "age", "kind", "count_type", "maturity", "part", "method", "month")


def by_contents(table: Table) -> Table:
    """One column that is plainly a field's takes it. Of two that differ, the user chooses."""
    table = _fullest_date(table)
    for name, field in table.kind.columns.items():
        is_open = not (table.roles(name) or name in table.across)
        if not (is_open and (test := _test(table, field))):
            continue
        found = [one for one in table.spare if one.sample and test(one)]
        if name == "kind" and not found and not table.is_given("fishery"):  # "The sport fishery".
            named = map(table.under, table.roles("fishery"))
            found = [one for one in named if len({*map(field.stem_of, one.sample)} - {None}) > 1]
        if any(one.sample != found[0].sample for one in found):
            if name in table.given or field.picky:
                continue
            choices = [Choice(f"{one} holds the {name}", map={name: one.name}) for one in found]
            choices.append(Choice("none does", ignore=[one.name for one in found]))
            table = table.guessing("open", f"{name} could be {listed(found)}", *choices)
        for one in found[:1]:
            rival = Choice("it is something else", ignore=[one.name])
            evidence = f"it holds {listed(dict.fromkeys(one.sample), 3)}"
            table = table.assigning([one], field=name, evidence=evidence, rivals=(rival,))
    return table


def _mostly(test: Callable[[str], object], heading: Heading, share: float = 0.7) -> bool:
    passed = {cell: bool(test(cell)) for cell in set(heading.sample)}
    return sum(map(passed.__getitem__, heading.sample)) >= share * len(heading.sample)


def _test(table: Table, field: Field) -> Callable[[Heading], bool] | None:
    def is_named(heading: Heading) -> bool:
        words = [word.lower() for word in words_of(heading.last)]
        return bool({field.name, *field.aliases} & set(words)) and not is_derived(heading.last)

    def is_age(heading: Heading) -> bool:
        is_pair = _mostly(lambda cell: re.fullmatch(r"[0-3]\.[1-6]", cell), heading, 0.9)
        is_few = 1 < len(set(heading.sample)) <= min(15, len(heading.sample) / 2)
        is_other = re.search(r"(?i)err|fresh|fw|salt|ocean|comment|reader", heading.last)
        is_said = is_named(heading) and not is_other and _mostly(age_token, heading)
        return bool(is_said or (is_pair and is_few and not is_derived(heading.last)))

    def is_worded(heading: Heading) -> bool:
        if field.name == "sex":
            is_plain = _mostly(lambda cell: re.fullmatch(r"(?i)m|f|(fe)?male", cell), heading, 0.5)
            return is_plain or (is_named(heading) and len(set(heading.sample)) < 8)
        is_varied = len({field.stem_of(cell) or cell.lower() for cell in heading.sample}) > 1
        is_short = _mostly(lambda cell: len(cell) < 25 and field.knows(cell), heading, 0.9)
        meanings = {
            field.read(c, fields.ANY) if field.can_read(c) else field.stem_of(c)
            for c in set(heading.sample)
        }
        return is_varied and is_short and len(meanings - {None}) > 1 and not heading.is_numeric

    def is_length(heading: Heading) -> bool:
        is_said = any(word.lower().endswith(field.aliases) for word in words_of(heading.last))
        sizes = _mostly(lambda cell: 10 < (as_float(cell) or 0) < 1_500, heading)
        return is_said and sizes and not SUMMARY.search(heading.last)

    if field.name == "length":
        return is_length
    if field.read is fields.day:
        is_wanted = not table.has("day") and len(table.kind.read_by(fields.day)) == 1
        is_wanted &= field.role == "key" or not table.has("year")
        return (lambda heading: _mostly(has_month, heading)) if is_wanted else None
    if field.name not in BY_WORDS or (field.name in table.given and field.name != "species"):
        return None
    if field.read is fields.species:
        return lambda one: not one.is_numeric and _mostly(lambda c: species_name(c) in SPECIES, one)
    if field.read is fields.age:
        is_wanted = not table.has("ocean_age") and table.kind.name != "covariates"
        return is_age if is_wanted else None
    if field.read is fields.month:
        return None if table.has("date") else lambda heading: _mostly(month_number, heading)
    if field.stems and field.can_read("?!"):  # Any word will do, so the words must be telling.
        return lambda one: _mostly(field.stem_of, one) and not one.is_numeric
    return is_worded


def _fullest_date(table: Table) -> Table:
    """A day number only checks a date that is also written out: it may ignore leap days."""
    date = table.role("date")
    if (
        not date
        or date.is_given
        or not all(is_number(c) and len(c) < 4 for c in table.under(date).sample[:9])
    ):
        return table
    day = table.role("day")
    written = [one for one in table.spare if one.sample and _mostly(has_month, one)]
    if day and (_mostly(has_month, table.under(day)) or table.has("month")):
        in_month = all(not c.isdecimal() or int(c) <= 31 for c in table.under(day).sample)
        return table.assigning([date], field=DAY_NUMBER) if in_month else table
    if len(written) == 1:
        table = table.assigning([date], field=DAY_NUMBER)
        return table.assigning(written, field="date", evidence="it holds dates")
    return table
