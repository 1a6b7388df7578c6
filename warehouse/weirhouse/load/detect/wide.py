"""Wide tables: those whose values stand in columns headed by ages, years, species or names."""

from __future__ import annotations

import re

import numpy as np

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.detect.age_sets import Block, choose_ages
from weirhouse.load.detect.arithmetic import MOST_PARTS, agrees, holds_shares, runs_up, summands
from weirhouse.load.detect.labels import Label, label_in, read_labels
from weirhouse.load.detect.matching import match_fields, named
from weirhouse.load.detect.parts import make_a_whole
from weirhouse.load.detect.side_tables import is_year_heading
from weirhouse.load.fields import Field
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.model import IGNORE
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import SUMMARY, is_derived, part_named, plain
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.numbers import is_number
from weirhouse.wording import listed

ONLY_WHEN_ASKED = ("stock", "site")
"""Any column of numbers could pass for one of these, so --across must name them."""
SHARE = re.compile(r"(?i)[ _.(]*(proportion|prop|percent|pct|share|%)\)?$")
COUNT_WORDS = re.compile(
    r"(?i)((daily|counts?|passage|escapement|catch|harvest|total|number|no|n|fish|of|use)\b ?)*"
)


def _across_fields(table: Table) -> list[Field]:
    kind, asked = table.kind, table.options.across
    return [kind.columns[name] for name in ([asked] if asked else kind.across) if kind.value]


def label_columns(table: Table) -> Table:
    """Give the value to the columns headed by a field that can be told by sight."""
    value, mapping = table.kind.value, table.options.map
    mapped = {one: name for name, text in mapping.items() for one in named(table.spare, text)}
    matched = match_fields(table.kind.columns.values(), table.spare, mapping)
    for field in _across_fields(table):
        if field.read is fields.text or not value:
            continue
        is_age = field.read is fields.age
        free = [one for one in table.spare if mapped.get(one, value.name) == value.name]
        labels = read_labels(field, free)
        is_tag = plain(mapping.get(value.name, "")) in {
            plain(x.tag) for x in labels.values() if x.tag
        }
        if is_age:
            labels |= {one: Label(age) for one, age in mapped.items() if age_token(age)}
        else:
            keys = {one for name in matched.keys() - {value.name} for one in matched[name]}
            labels = {one: it for one, it in labels.items() if not (it.tag and one in keys)}
            if asked := [one for one in mapped if mapped[one] == value.name]:
                own = {one: labels[one] for one in asked if one in labels}
                labels = (
                    labels if is_tag else own if len({x.value for x in own.values()}) > 1 else {}
                )
        labels = {one: labels[one] for one in table.spare if one in labels}
        values = [one for one in matched.get(value.name, ()) if not (is_tag or one in labels)]
        column = [one for one in matched.get(field.name, ()) if one not in labels]
        if is_age and _are_ages(labels, values, column):
            return choose_ages(table, labels)
        if not (is_age or column) and _are_labels(table, field, labels, values):
            return _choose_columns(table, field, labels)
    return table


def _are_ages(labels: Block, values: list[Heading], column: list[Heading]) -> bool:
    numbered = [label.value for label in labels.values() if label.value[-1].isdecimal()]
    is_long = any(age_token(cell) for one in column for cell in one.sample)
    if not numbered or (
        is_long and (values or numbered[1:] == [] or "".join(numbered).isdecimal())
    ):
        return False
    tags = {label.tag for label in labels.values()}
    if not (values and any(tags)) or all(map(part_named, tags)):
        return True
    sets = [[one for one in labels if labels[one].tag == tag] for tag in tags]
    sums = [np.nansum([one.numbers() for one in own], axis=0) for own in (*sets, list(labels))]
    adds_up = any(agrees(one.numbers(), total) for one in values for total in sums)
    return adds_up or any(map(holds_shares, [*sets, list(labels)]))


def _are_labels(table: Table, field: Field, labels: Block, values: list[Heading]) -> bool:
    """Beside a column of values, only headers that are plainly counts make a table wide."""
    others = (one for one in table.spare if one not in labels)
    if field.read is not fields.species and any(is_number(one.last) for one in others):
        return False  # A row of counts, some of which could pass for years or days.
    if not values:  # One "sonar" among other columns does not make them all escapements.
        is_plain = all(COUNT_WORDS.fullmatch(tag) or part_named(tag) for _, tag in labels.values())
        is_varied = len({label.value for label in labels.values()}) > 1
        return bool(labels) and (is_plain or is_varied or field.read is fields.species)
    counts = {
        value for value, tag in labels.values() if COUNT_WORDS.fullmatch(tag) or part_named(tag)
    }
    if field.name == "sex":
        return len(counts) > 1
    return len(counts) > (field.read is not fields.species and not field.stems)


def _choose_columns(table: Table, field: Field, labels: Block) -> Table:
    """Under each label stand the counts, and perhaps their parts or their running total."""
    assert table.kind.value
    value, others = table.kind.value.name, [f for f in _across_fields(table) if f is not field]
    others = [
        f for f in others if f.read not in (fields.text, fields.age, fields.day, fields.month)
    ]
    groups: dict[tuple[tuple[str, str], ...], dict[Heading, str]] = {}
    for one, (label, tag) in labels.items():
        said = {field.name: label}
        for other in others:
            if tag and (second := label_in(other, tag)) and _varies(other, labels):
                said[other.name], tag = second
        groups.setdefault(tuple(said.items()), {})[one] = tag
    has_counts = any(not _is_summary(label.tag) for label in labels.values())
    changes = {}
    doubtful: list[tuple[Heading, str]] = []
    for key, columns in groups.items():
        tags = {
            one: tag
            for one, tag in columns.items()
            if not _is_summary(tag) or (not has_counts and "cum" in tag.lower())
        }
        if not (kept := _of_one_label(table, tags)) and tags:
            kept, doubtful = list(tags)[:1], doubtful or list(tags.items())
        if not tags and not any(map(SUMMARY.search, columns.values())):
            table = table.guessing("warning", f"{listed(columns)} is not loaded as a count of fish")
        for one in kept:
            changes[one.column] = {
                "field": value,
                "labels": dict(key),
                "part": tags[one] or one.last if len(kept) > 1 else "",
                "evidence": f"its header names its {listed(dict(key))}",
            }
    if doubtful:
        names = [tag or one.name for one, tag in doubtful]
        choices = [Choice(f"{name} holds the fish", map={value: name}) for name in names]
        choices.append(Choice("they add up to the whole", map={value: "+".join(names)}))
        cause = f"{listed(one for one, _ in doubtful)} are of one {field.name}"
        table = table.guessing("open", cause, *choices)
    return table.changing(changes)


def _varies(field: Field, labels: Block) -> bool:
    """A word that every tag has, such as `count`, tells nothing apart."""
    found = [label_in(field, label.tag) for label in labels.values()]
    return len({one.value for one in found if one}) > 1 or field.read is fields.species


def _is_summary(tag: str) -> bool:
    return is_derived(tag) or bool(
        SUMMARY.search(tag) and not re.search(r"(?i)total|count|^n$", tag)
    )


def _of_one_label(table: Table, tags: dict[Heading, str]) -> list[Heading]:
    assert table.kind.value
    asked = table.options.map.get(table.kind.value.name, "")
    names = [plain(name) for name in asked.split("+") if name]
    if picked := [one for one in tags if {plain(tags[one]), plain(one.name)} & set(names)]:
        return picked
    if len(tags) < 2 or (asked and set(tags) <= set(named(table.headings, asked))):
        return list(tags)
    numbers = {one: one.numbers() for one in tags}
    daily = [one for one in tags if not any(runs_up(numbers[one], n) for n in numbers.values())]
    bare = [one for one in daily if COUNT_WORDS.fullmatch(tags[one])]
    if len(daily) == 1 or (whole := [one for one in daily if summands(one, numbers)]):
        return daily if len(daily) == 1 else whole[-1:]
    if make_a_whole(table.kind, [tags[one] for one in daily]):
        return daily
    parts = {part_named(tags[one]): one for one in daily}
    if len(bare) == 1 and not any(re.match(r"(?i)est|exp", tags[one]) for one in daily):
        is_of_adults = "jacks" in parts and "adults" not in parts
        return (
            [*bare, parts["jacks"]]
            if is_of_adults and "total" not in bare[0].text.lower()
            else bare
        )
    return []


def find_series(table: Table) -> Table:
    """Where nothing else holds the values, each column of numbers is a series of its own."""
    asked, value = table.options.across, table.kind.value
    for field in _across_fields(table) if value and not table.across else ():
        is_free = field.read is fields.text or (asked and field.stems)
        if not is_free or table.roles(field.name) or not value:
            continue
        if "share" in table.kind.columns and not (asked or table.values or table.has("share")):
            return _as_shares(table, field, value)
        if asked or not (table.values or field.name in ONLY_WHEN_ASKED):
            columns = sorted(
                [*table.spare, *map(table.under, table.values)], key=lambda c: c.column
            )
            series = [
                one
                for one in columns
                if one.parts and 3 * sum(map(is_number, one.sample)) >= len(one.sample)
                if not asked or _may_be_asked_for(table, one)
            ]
            said = {"field": value.name, "evidence": "it is a column of numbers"}
            changes = {
                one.column: {**said, "labels": {field.name: _name(one, asked)}} for one in series
            }
            return table.assigning(table.values, field=IGNORE).changing(changes)
    return table


def _may_be_asked_for(table: Table, heading: Heading) -> bool:
    if "share" in table.kind.columns and SHARE.search(heading.last):
        return True
    is_summary = SUMMARY.search(heading.last) or is_derived(heading.last)
    return bool(heading.sample) and not (
        heading.is_serial or is_year_heading(heading) or is_summary
    )


def _name(heading: Heading, is_of_fish: object) -> str:
    return SHARE.sub("", heading.core[-1]) if is_of_fish else heading.core[-1]


def _as_shares(table: Table, field: Field, value: Field) -> Table:
    """The longest run of columns that adds up to 1 or 100 in each row is the stocks' shares."""
    numeric = [one for one in table.spare if one.parts and one.is_numeric][:MOST_PARTS]
    sizes = range(len(numeric), 1, -1)
    runs = (numeric[start : start + n] for n in sizes for start in range(len(numeric) - n + 1))
    found = min(filter(holds_shares, runs), key=_distance, default=[])
    said = {"field": value.name, "evidence": "with its neighbours it adds up to the whole"}
    return table.changing(
        {one.column: {**said, "labels": {field.name: _name(one, True)}} for one in found}
    )


def _distance(run: list[Heading]) -> float:
    sums = np.nansum([one.numbers() for one in run], axis=0)
    return round(min(np.median(np.abs(sums[sums > 0] / whole - 1)) for whole in (1, 100)), 3)
