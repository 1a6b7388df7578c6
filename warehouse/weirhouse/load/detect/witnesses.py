"""Accounts for the columns that are left: totals, running totals, and counts that would be lost."""

from __future__ import annotations

import re

import numpy as np

from weirhouse.findings import Choice, quoted
from weirhouse.load import fields
from weirhouse.load.detect.arithmetic import agrees, holds_shares, runs_up, summands
from weirhouse.load.detect.dates import DAY_OF_YEAR
from weirhouse.load.detect.labels import label_in
from weirhouse.load.detect.side_tables import is_year_heading
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.model import DAY_NUMBER, IGNORE, RUN, RUNNING, SUMMAND, TOTAL
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import (
    RUN_HEADINGS,
    SUMMARY,
    TOTAL_HEADING,
    is_derived,
    part_named,
    plain,
)
from weirhouse.load.spelling.dates import looks_like_date
from weirhouse.load.spelling.numbers import BLANK_VALUES
from weirhouse.wording import listed

NOT_FISH = re.compile(
    r"(mean|average) (length|weight)|(length|weight)s?( \(\w+\))? (by|at) age"
    r"|per spawner (by|at) age|^r ?(per|[/_-]) ?s$",
    re.IGNORECASE,
)
NO_COUNT = re.compile(
    r"(?i)temp|flow|level|stage|depth|gau?ge|hour|time|effort|permit|boat|vessel|deliver|pound|lbs|week"
    r"|day|year|month|(\b|_)(id|code|no|lat\w*|lon\w*|area|river|dist\w*|shift|period)\b"
)


def counts_left(table: Table) -> dict[Heading, np.ndarray]:
    """The numbers of each column that has no role, and may hold fish."""
    return {
        one: table.numbers(one)
        for one in table.spare
        if one.is_numeric and not is_derived(one.text) and not is_year_heading(one)
    }


def find_witnesses(table: Table) -> Table:
    """A total is known by its arithmetic or, where the table is too short to show, its header."""
    value = table.kind.value
    if not table.values or not value or value.read in (fields.number, fields.portion):
        return table
    loaded = {table.under(role): table.numbers(role) for role in table.values}
    is_free = any(table.kind.columns[name].read is fields.text for name in table.across)
    for role in table.values if is_free and not table.is_given(value.name) else ():
        if parts := summands(table.under(role), loaded):
            table = table.assigning([role], field=IGNORE, labels={}, evidence="it adds up others")
            table = table.guessing(
                "warning", f"left out {role}, which is the sum of {listed(parts)}"
            )
            del loaded[table.under(role)]
    sums = np.nansum(list(loaded.values()), axis=0)
    for one, numbers in counts_left(table).items() if len(loaded) > 1 else ():
        is_named = any(TOTAL_HEADING.fullmatch(plain(part)) for part in one.parts[-2:])
        is_named &= "age" in table.across and not re.search(
            r"(?i)\d|jack|other", one.core[-1] if one.parts else ""
        )
        if (adds_up := agrees(numbers, sums)) or is_named:
            table = table.assigning(
                [one], field=TOTAL, evidence="it adds up the others" if adds_up else "its header"
            )
    if len(loaded) == 1 and not (table.has("age") or table.across) and value.read in fields.COUNTS:
        parts = summands(next(iter(loaded)), counts_left(table) | loaded)
        table = table.assigning(parts, field=SUMMAND, evidence=f"it is a part of {table.values[0]}")
    return _of_days(table, loaded) if "date" in table.kind.columns else table


def _of_days(table: Table, loaded: dict[Heading, np.ndarray]) -> Table:
    changes, first = {}, table.values[0]
    is_open = len(loaded) == 1 and not (first.labels or first.is_given or table.layout.counts)
    for one in [one for one in table.spare if one.is_numeric]:
        numbers = table.numbers(one)
        near = sorted(table.values, key=lambda role: abs(role.column - one.column + 0.5))[:3]
        if own := [role for role in near if runs_up(numbers, loaded[table.under(role)])]:
            evidence = f"it rises by {own[0]}"
            changes[one.column] = {"field": RUNNING, "labels": own[0].labels, "evidence": evidence}
        elif DAY_OF_YEAR.search(one.last) and np.nanmax([0, *numbers]) <= 366:
            changes[one.column] = {"field": DAY_NUMBER, "evidence": "its header"}
        elif is_open and runs_up(loaded[table.under(first)], numbers):
            daily = Choice(f"{one} holds each day's fish", map={"fish": one.name})
            table = table.guessing("open", f"{first} is the running total of {one}", daily)
    return table.changing(changes)


def tables_of_fish(tables: list[Table]) -> list[Table]:
    """A table of something else, such as lengths, is skipped if the file has a better one."""
    judged = [_not_fish(table) for table in tables]
    if any(not cause for _, cause in judged):
        for table, cause in judged:
            if cause:
                table.warn(f"skipped a table of {cause}.")
        return [table for table, cause in judged if not cause]
    ways = "Load shares as age_shares.", Choice("they are fish after all", units="fish")
    return [
        table.guessing("open", f"{cause.removeprefix('shares: ')}, so they look like shares", *ways)
        if cause.startswith("shares")
        else table.guessing("warning", f"it is loaded, but may be a table of {cause}")
        for table, cause in judged
    ]


def _not_fish(table: Table) -> tuple[Table, str]:
    kind, options, sheet = table.kind, table.options, table.grid.sheet or ""
    if not kind.value or "age" not in table.across or table.roles(RUN):
        return table, ""
    if kind.value.read is fields.fish and holds_shares(map(table.under, table.values)):
        runs = [
            role for role in table.roles(TOTAL) if plain(table.under(role).core[-1]) in RUN_HEADINGS
        ]
        if len(runs) == 1 and kind.wholes and not table.has("brood_year"):
            table = table.assigning(table.roles(TOTAL), field=IGNORE)
            table = table.assigning(runs, field=RUN, evidence="the ages are shares of it")
        elif not table.layout.units:
            return table, "shares: its ages add up to 1 or 100"
    if options.sheet or options.range or kind.value.name != "fish" or table.is_given("fish"):
        return table, ""
    if said := next(filter(None, map(NOT_FISH.search, [sheet, *table.titles[-2:]])), None):
        return table, f'something other than fish: it speaks of "{said[0]}"'
    is_bare = re.fullmatch(r"(?i)(total )?\w+( (by|at) age)?", sheet) and "_" not in sheet
    is_part = kind.wholes and is_bare and not table.has("spawners") and part_named(sheet)
    return table, f"only the {part_named(sheet)}" if is_part else ""


def doubt_leftovers(table: Table) -> Table:
    """Fish in a column that is not understood must not go missing without a word."""
    if "age" in table.across:
        return _beside_ages(table)
    value = table.kind.value
    if not (
        table.values
        and value
        and value.read in fields.COUNTS
        and (table.kind.adds_up or "date" in table.kind.columns)
    ):
        return table
    species, lost, left = table.kind.columns.get("species"), [], counts_left(table)
    is_whole = "." not in "".join(table.under(table.values[0]).sample)
    for one, numbers in left.items():
        is_of_fish = (species and label_in(species, one.text)) or part_named(one.text) == "jacks"
        is_other = NO_COUNT.search(one.last) or SUMMARY.search(one.last.replace("ount", ""))
        is_series = len(set(one.sample)) > 1 and (numbers > 1).any() and not one.is_serial
        is_alike = not is_whole or not (numbers % 1 > 0).any()
        may_be_fish = one.parts and is_series and is_alike and "age" not in table.kind.columns
        if is_of_fish or (may_be_fish and not is_other):
            lost.append(one)
    if not lost or table.is_given(value.name):
        return table
    ways = [Choice("they are no part of its count", ignore=[one.name for one in lost])]
    totals = [] if table.roles(RUNNING) else [table.numbers(one) for one in table.spare]
    for one in (one for one in lost if any(runs_up(total, left[one]) for total in totals)):
        cause = f"it keeps a running total of {one}, and none of {listed(table.values)}"
        instead = Choice(f"{one} holds the {value.name}", map={value.name: one.name})
        return table.guessing("open", cause, instead, Choice("it is not wanted", ignore=[one.name]))
    if not table.across and len(lost) == 1:
        names = [one.name for one in (*map(table.under, table.values), *lost)]
        ways.append(Choice("they are further parts of it", map={value.name: "+".join(names)}))
    return table.guessing("warning", f"the numbers in {listed(lost)} were not loaded", *ways)


def _beside_ages(table: Table) -> Table:
    first, last, ages = table.values[0].column, table.values[-1].column, table.written("age")
    for one in (one for one in table.spare if one.is_numeric and not is_year_heading(one)):
        text = one.core[-1] if one.parts else ""
        pair = re.fullmatch(r"(\d\.\d) ?/ ?(\d\.\d)", text)
        is_pooled = bool(pair and set(pair.groups()) - set(ages))
        is_rate = re.match(r"(?i)(?!age)[a-z]+[ _.]", text) and np.nanmax([0, *one.numbers()]) <= 1
        if (is_derived(one.text) and not is_pooled) or is_rate:
            continue
        is_near = first - 2 <= one.column <= last + 2
        is_nameless = text.lower() in BLANK_VALUES or text.startswith("#")
        ways = (
            f"If they are fish of one age, pass --map AGE={quoted(one.name)}.",
            Choice("they are not to be loaded", ignore=[one.name]),
        )
        if (is_near and re.search(r"(?i)age\W*\d|\d[._]\d", text)) or looks_like_date(text):
            table = table.guessing(
                "open", f"{one} is not one age", *ways
            )  # Excel makes 1.2 a date.
        elif (
            first < one.column < last
            or re.match(r"(?i)jack|other", text)
            or (is_near and is_nameless and one.column)
        ):
            table = table.guessing("warning", f"the numbers in {one} were not loaded", *ways)
    return table
